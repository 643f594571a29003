package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Optional;

/** Who last dialled an emergency number from each place, by the place's callback number. No method blocks. */
interface CallbackBindings {
    /** Takes a binding in place of any that its number has, unless that one outranks it. */
    void put(CallbackBinding binding);

    /** Forgets a binding, unless another has taken its place. */
    void remove(CallbackBinding binding);

    /** Returns the live binding of a number, in any of its {@linkplain NumberSpellings spellings}. */
    Optional<CallbackBinding> find(String number);

    /** Returns true only if there is none. It is asked for every request from a next hop. */
    boolean isEmpty();
}
