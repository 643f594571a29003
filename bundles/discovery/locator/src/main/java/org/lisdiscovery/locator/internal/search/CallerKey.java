package org.lisdiscovery.locator.internal.search;

import org.lisdiscovery.api.Target;

/**
 * The key under which something is remembered about a caller. An address and port has one entry for its latest user,
 * and another for lookups that name no user, so that an operator's trial never displaces a user's entry. An entry holds
 * the whole target, and serves only an equal one.
 *
 * @param source the address, port and transport
 */
public record CallerKey(Target source, boolean hasUser) {
    public static CallerKey of(Target target) {
        return new CallerKey(target.withoutDetails(), target.user().isPresent());
    }

    /** Returns the key for lookups of the same address and port that name no user. */
    public CallerKey anonymous() {
        return new CallerKey(source, false);
    }

    /** Returns whether both targets name a user, and not the same one. It does not matter who vouches for either. */
    public static boolean isOtherUser(Target one, Target other) {
        return one.user().isPresent()
                && other.user().isPresent()
                && !one.user().get().uri().equals(other.user().get().uri());
    }
}
