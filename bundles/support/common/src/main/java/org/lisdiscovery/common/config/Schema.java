package org.lisdiscovery.common.config;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.text.Spelling;

/** The keys of one metatype annotation, where the element {@code cache_seconds} is the key {@code cache.seconds}. */
final class Schema<C extends Annotation> {
    /** What Configuration Admin, Declarative Services and Karaf put beside the operator's keys. */
    private static final Pattern FRAMEWORK_KEY = Pattern.compile(
            "(?:service|component|felix|osgi|org\\.apache\\.karaf|lis\\.source|jmx|hc)\\..*|.*\\.target|[.:].*");

    private final Class<C> type;
    private final Map<String, Method> elements = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Schema(Class<C> type) {
        this.type = type;
        for (Method element : type.getDeclaredMethods()) {
            elements.put(element.getName().replace('_', '.'), element);
        }
    }

    /** Returns the annotation with these values. An empty number, boolean or enum value gets its default. */
    C read(Map<String, ?> properties) {
        Map<String, Object> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        given.putAll(properties);
        Map<String, Object> values = new HashMap<>();
        elements.forEach((key, element) -> {
            Object raw = given.get(key);
            Class<?> valueType = element.getReturnType();
            boolean mayBeEmpty = valueType == String.class || valueType == String[].class;
            try {
                Object value = raw == null || (!mayBeEmpty && Values.isBlank(raw))
                        ? element.getDefaultValue()
                        : Values.convert(raw, valueType);
                values.put(element.getName(), value);
            } catch (IllegalArgumentException e) {
                throw new BadSettingException(key, Failures.describe(e));
            }
        });
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> values.get(method.getName())));
    }

    /** Returns the type of a key's value, unless the key is unknown. */
    Optional<Class<?>> typeOf(String key) {
        return Optional.ofNullable(elements.get(key)).map(Method::getReturnType);
    }

    /** Returns a warning for each unknown key, which names the most similar known key. */
    List<String> unknownKeys(Map<String, ?> properties) {
        return properties.keySet().stream()
                .filter(key -> !FRAMEWORK_KEY.matcher(key).matches())
                .filter(key -> !elements.containsKey(key))
                .sorted()
                .map(key -> "unknown key '" + key + "' is ignored; the nearest is '"
                        + Spelling.nearest(key, elements.keySet()) + "'")
                .toList();
    }
}
