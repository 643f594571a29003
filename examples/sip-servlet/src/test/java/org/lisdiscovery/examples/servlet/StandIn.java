package org.lisdiscovery.examples.servlet;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes an object of one of the container's interfaces from the few methods that the example calls. */
final class StandIn {
    private final Map<String, Function<Object[], Object>> methods = new HashMap<>();

    StandIn returns(String method, Object value) {
        return answers(method, arguments -> value);
    }

    StandIn answers(String method, Function<Object[], Object> answer) {
        methods.put(method, answer);
        return this;
    }

    StandIn does(String method, Consumer<Object[]> action) {
        return answers(method, arguments -> {
            action.accept(arguments);
            return null;
        });
    }

    <T> T as(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> Objects.requireNonNull(methods.get(method.getName()), method::toString)
                        .apply(arguments)));
    }
}
