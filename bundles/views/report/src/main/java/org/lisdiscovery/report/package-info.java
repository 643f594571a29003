/** A report in the two forms that the command, the shell and the web API show. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.0.0")
package org.lisdiscovery.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
