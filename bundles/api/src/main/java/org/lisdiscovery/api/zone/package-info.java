/** For access networks: which LIS each part of a network leads to. */
@NullMarked
@Export
@Version("1.0.0")
package org.lisdiscovery.api.zone;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
