/** The server's side of HELD (RFC 5985, RFC 6155) and of location URIs (RFC 6753). */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
package org.lisdiscovery.httpserver.held;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
