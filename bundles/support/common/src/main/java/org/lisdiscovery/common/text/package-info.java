/** Reads text files in any usual encoding, and suggests spellings. */
@NullMarked
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.0.0")
package org.lisdiscovery.common.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
