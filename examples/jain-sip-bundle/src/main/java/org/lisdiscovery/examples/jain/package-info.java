/** An originator, a B2BUA and a proxy on JAIN-SIP. Only {@link org.lisdiscovery.examples.jain.Locations} and {@link org.lisdiscovery.examples.jain.OutgoingInvite} are about location; the rest stands for your application. */
@NullMarked
package org.lisdiscovery.examples.jain;

import org.jspecify.annotations.NullMarked;
