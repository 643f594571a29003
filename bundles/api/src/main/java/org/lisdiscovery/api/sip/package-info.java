/** For SIP servers on any stack: what to change in a request so that it carries the caller's location. */
@NullMarked
@Export
@Version("1.1.0")
package org.lisdiscovery.api.sip;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
