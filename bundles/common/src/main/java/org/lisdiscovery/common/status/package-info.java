/** What the working parts show of themselves to the operators' views, which are all optional. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
package org.lisdiscovery.common.status;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
