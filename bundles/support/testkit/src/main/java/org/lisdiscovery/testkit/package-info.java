/** Scripted servers on loopback. Each takes a free port, needs no privileges, and leaves nothing behind when closed. */
@NullMarked
@Export
@Version("1.1.0")
package org.lisdiscovery.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
