/** Turning a location that is held by value into a reference. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
package org.lisdiscovery.common.reference;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
