package org.lisdiscovery.sip.internal;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * Who is calling.
 *
 * @param target the unspecified address if the caller is not known, so that nothing takes a hop for the caller
 * @param steps how the caller was found; none if the caller is the packet's source
 * @param advice what the operator can do about a caller who is not known
 */
record Caller(Target target, List<Step> steps, Optional<String> advice) {
    static Caller at(Target target, Step... steps) {
        return new Caller(target, List.of(steps), Optional.empty());
    }

    static Caller unknown(Step why, String advice) {
        return new Caller(Target.caller(IpAddresses.of(new byte[4])), List.of(why), Optional.of(advice));
    }

    boolean known() {
        return advice.isEmpty();
    }

    Caller withUser(Target.User user) {
        return known() ? new Caller(target.withUser(user), steps, advice) : this;
    }

    @Override
    public String toString() {
        return known() ? target.toString() : "an unknown caller";
    }
}
