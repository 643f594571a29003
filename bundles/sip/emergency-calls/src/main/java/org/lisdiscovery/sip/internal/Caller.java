package org.lisdiscovery.sip.internal;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * Who is calling.
 *
 * @param target the unspecified address if the caller's address is not known, so that nothing takes a hop for the caller
 * @param steps how the caller was found; none if the caller is the packet's source
 * @param advice what the operator can do about a caller whose address is not known
 */
record Caller(Target target, Origin origin, List<Step> steps, Optional<String> advice) {
    private static final Target NOBODY = Target.caller(IpAddresses.of(new byte[4]));

    /** Where the caller's address comes from. */
    enum Origin {
        /** A packet's source, as this server or a trusted hop saw it. */
        PACKET,
        /** The trusted hop's {@code caller.header}. */
        HEADER,
        /** A trusted hop passed none on. Its assertion of the user still counts. */
        WITHHELD,
        /** What was passed on is not to be believed. */
        DOUBTFUL
    }

    static Caller at(Target target, Origin origin, Step... steps) {
        return new Caller(target, origin, List.of(steps), Optional.empty());
    }

    static Caller unknown(Origin origin, Step why, String advice) {
        return new Caller(NOBODY, origin, List.of(why), Optional.of(advice));
    }

    /** Returns whether the caller's address is known. */
    boolean known() {
        return advice.isEmpty();
    }

    /** Returns what to ask the locator about, if anything. */
    Optional<Target> subject() {
        if (known()) {
            return Optional.of(target);
        }
        return target.user()
                .filter(user -> origin == Origin.WITHHELD && user.asserted())
                .map(Target::withoutAddress);
    }

    Caller with(Target detailed) {
        return new Caller(detailed, origin, steps, advice);
    }

    @Override
    public String toString() {
        return known() ? target.toString() : "an unknown caller";
    }
}
