/** For plugin authors: tell the locator about this host's addresses or its access network's domain. */
@NullMarked
@Export
@Version("1.0.0")
package org.lisdiscovery.api.source;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
