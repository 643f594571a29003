package org.lisdiscovery.sip.internal;

import java.util.List;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * Who is calling.
 *
 * @param target the unspecified address if the caller is not known, so that nothing takes a hop for the caller
 * @param steps how that was found out; none if the caller is the packet's source
 */
record Caller(Target target, boolean known, List<Step> steps) {
    static Caller at(Target target, Step... steps) {
        return new Caller(target, true, List.of(steps));
    }

    static Caller unknown(Step why) {
        return new Caller(Target.caller(IpAddresses.of(new byte[4])), false, List.of(why));
    }

    @Override
    public String toString() {
        return known ? target.toString() : "an unknown caller";
    }
}
