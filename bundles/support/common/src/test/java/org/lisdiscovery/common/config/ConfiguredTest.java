package org.lisdiscovery.common.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfiguredTest {
    @interface Keys {
        int cache_seconds() default 60;

        String password() default "";

        boolean enabled() default false;

        DayOfWeek day() default DayOfWeek.MONDAY;

        String[] servers() default "default.example";
    }

    record Checked(int seconds, boolean enabled, DayOfWeek day, List<String> servers) {
        static Checked of(Keys keys) {
            int seconds = Settings.inRange("cache.seconds", keys.cache_seconds(), 0, 100);
            return new Checked(seconds, keys.enabled(), keys.day(), List.of(keys.servers()));
        }
    }

    private final Configured<Checked> configured = new Configured<>("test.pid", Keys.class, Checked::of);

    @Test
    void valuesAreReadAsPeopleTypeThem() {
        configured.update(Map.of("Cache.Seconds", " 5\r", "enabled", "TRUE ", "day", "\"Friday\"", "servers", ""));

        assertThat(configured.get()).isEqualTo(new Checked(5, true, DayOfWeek.FRIDAY, List.of()));
        assertThat(configured.state().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b", "a b", " a , b, ", "[a,b]", "[ \"a\", \"b\" ]", "a;b"})
    void listsTakeAnySeparator(String list) {
        configured.update(Map.of("servers", list));

        assertThat(configured.get().servers()).containsExactly("a", "b");
    }

    @Test
    void aCommentAfterAValueIsDroppedAndPointedOutButASecretIsLeftAlone() {
        Configured<Keys> keys = new Configured<>("test.pid", Keys.class, given -> given);

        keys.update(Map.of("cache.seconds", "5 # 60", "servers", "911# #77 \"a # b\"\t# 999", "password", "a # b"));

        assertThat(keys.get().cache_seconds()).isEqualTo(5);
        assertThat(keys.get().servers()).containsExactly("911#", "#77", "a # b");
        assertThat(keys.get().password()).isEqualTo("a # b");
        assertThat(keys.state().warnings()).hasSize(2).allMatch(warning -> warning.contains("comment"));
    }

    @Test
    void quotesAroundAWholeListAreUnderstoodWhereItCannotBeOneItem() {
        String[] quoted = {"1, 2"};

        assertThat(Settings.<Integer>each("numbers", quoted, Integer::valueOf)).containsExactly(1, 2);
        assertThat(Settings.each("files", quoted, name -> name)).containsExactly("1, 2");
    }

    @Test
    void bracketsOfAnIpv6AddressAreNotAList() {
        configured.update(Map.of("servers", new String[] {"[::1]:53, [::2]", "[[::3]:53]", "\"my file\""}));

        assertThat(configured.get().servers()).containsExactly("[::1]:53", "[::2]", "[::3]:53", "my file");
    }

    @ParameterizedTest
    @CsvSource({"cache.seconds, 1.5", "cache.seconds, 101", "enabled, ture", "day, someday"})
    void badValueIsRefusedByKeyAndTheLastGoodOneStays(String key, String value) {
        configured.update(Map.of("cache.seconds", 7));

        assertThat(configured.update(Map.of(key, value))).isEmpty();
        assertThat(configured.state().refusal().orElseThrow())
                .startsWith(key + ": ")
                .contains(value);
        assertThat(configured.state().usable()).isTrue();
        assertThat(configured.get().seconds()).isEqualTo(7);
    }

    @Test
    void badFirstConfigurationIsNotReplacedByDefaults() {
        configured.update(Map.of("enabled", "perhaps"));

        assertThatIllegalStateException().isThrownBy(configured::get).withMessageContaining("test.pid", "enabled");
        assertThat(configured.update(Map.of())).isPresent();
    }

    @Test
    void unknownKeyIsWarnedAboutWithTheNearest() {
        configured.update(Map.of("cahce.second", "1", "service.pid", "test.pid", "dns.target", "(a=b)"));

        assertThat(configured.state().warnings())
                .containsExactly("unknown key 'cahce.second' is ignored; the nearest is 'cache.seconds'");
    }
}
