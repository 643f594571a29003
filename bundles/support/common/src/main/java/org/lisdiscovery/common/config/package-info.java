/** Strict, tolerant reading of a component's configuration. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.0.0")
package org.lisdiscovery.common.config;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
