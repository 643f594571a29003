/** For plugin authors: tell the locator this host's addresses, its access network's domain, or a caller's place. */
@NullMarked
@Export
@Version("1.1.0")
package org.lisdiscovery.api.source;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
