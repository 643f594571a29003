/** What the shell, JMX, the health check and the web page show, so that none of them has logic of its own. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.0.0")
package org.lisdiscovery.status;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
