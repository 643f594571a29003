package org.lisdiscovery.sip.proxy.internal.routing;

import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/** Keeps the bindings in this node's memory. When that is full, the oldest go. */
final class LocalCallbackBindings implements CallbackBindings {
    private static final int LONGEST_MILLIS = 24 * 3_600_000;

    private final ExpiringMap<CallbackBinding> bySpelling;

    LocalCallbackBindings(EventLoop loop) {
        bySpelling = new ExpiringMap<>(
                loop, LONGEST_MILLIS, 32, binding -> 100 + binding.uri().length());
    }

    @Override
    public void put(CallbackBinding binding) {
        if (find(binding.number()).filter(held -> held.outranks(binding)).isEmpty()) {
            NumberSpellings.of(binding.number()).forEach(spelling -> bySpelling.put(spelling, binding));
        }
    }

    @Override
    public void remove(CallbackBinding binding) {
        NumberSpellings.of(binding.number()).stream()
                .filter(spelling -> binding.equals(bySpelling.get(spelling)))
                .forEach(bySpelling::remove);
    }

    @Override
    public Optional<CallbackBinding> find(String number) {
        return NumberSpellings.of(number).stream()
                .map(bySpelling::get)
                .filter(Objects::nonNull)
                .filter(binding -> NumberSpellings.areSame(binding.number(), number))
                .max(Comparator.comparing(CallbackBinding::dialled))
                .filter(binding -> binding.expires().isAfter(Instant.now()));
    }

    @Override
    public boolean isEmpty() {
        return bySpelling.isEmpty();
    }
}
