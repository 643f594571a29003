/** For applications on JAIN-SIP: one call, before a request is sent, that puts location on an emergency INVITE. */
@NullMarked
@Export
@Version("1.1.0")
package org.lisdiscovery.sip.jain;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
