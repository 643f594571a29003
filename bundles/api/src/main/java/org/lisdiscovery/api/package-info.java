/** For applications: ask the {@link org.lisdiscovery.api.Locator} and read its {@link org.lisdiscovery.api.Report}. */
@NullMarked
@Export
@Version("1.1.0")
package org.lisdiscovery.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
