/** PIDF-LO (RFC 4119, RFC 5491), and the safe XML reading that HELD and LoST share with it. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.0.0")
package org.lisdiscovery.pidf;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
