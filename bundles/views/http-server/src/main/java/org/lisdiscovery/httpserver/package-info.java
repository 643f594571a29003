/** A listener with one asynchronous servlet, for the web interface and for the LIS. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
package org.lisdiscovery.httpserver;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
