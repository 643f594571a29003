/** The blocking queries that sources make on threads of their own. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
package org.lisdiscovery.common.query;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
