package org.lisdiscovery.common.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileInstallTest {
    private static final String MARK = "\uFEFF";
    private static final String STREET = "Åsa’s Straße à Québec";
    private static final String FILE = "street = " + STREET + " \r\nfloor = 3\r\n";

    @interface Keys {
        String street() default "";

        int floor() default 0;
    }

    private final Configured<String> configured =
            new Configured<>("test.pid", Keys.class, keys -> keys.street() + "/" + keys.floor());

    @ParameterizedTest
    @ValueSource(
            strings = {"", MARK, MARK + "\r\n", MARK + "  ", MARK + "# a b\n", MARK + " # a\n", MARK + "#floor=9\n"})
    void utf8IsReadWhateverComesFirst(String start) throws IOException {
        assertThat(configured.update(loaded(start + FILE, "UTF-8"))).contains(STREET + "/3");
        assertThat(configured.state().warnings()).isEmpty();
    }

    @Test
    void latin1IsReadAsWindowsWritesIt() throws IOException {
        assertThat(configured.update(loaded(FILE, "windows-1252"))).contains(STREET + "/3");
    }

    @Test
    void escapesAndPastedSpacesAreRead() throws IOException {
        assertThat(configured.update(loaded("street=\\u0141\\u00f3d\\u017a\nfloor\u00A0=\u00A03", "UTF-8")))
                .contains("Łódź/3");
    }

    @Test
    void aLaterLineWinsOverTheFirst() throws IOException {
        assertThat(configured.update(loaded(MARK + "floor = 1\nfloor = 2", "UTF-8")))
                .contains("/2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16BE", "UTF-16LE", "x-UTF-16LE-BOM"})
    void utf16IsRefusedRatherThanTakenForAnEmptyFile(String encoding) throws IOException {
        configured.update(Map.of("floor", "7"));

        assertThat(configured.update(loaded(FILE, encoding))).isEmpty();
        assertThat(configured.state().refusal().orElseThrow()).contains("etc/test.pid.cfg", "UTF-16", "UTF-8");
        assertThat(configured.state().warnings()).isEmpty();
        assertThat(configured.get()).isEqualTo("/7");
    }

    @Test
    void valuesThatCameFromNoFileAreLeftAlone() {
        assertThat(configured.update(Map.of("street", "Ã©"))).contains("Ã©/0");
    }

    /** Like FileInstall, Properties reads bytes as Latin-1. */
    private static Map<String, Object> loaded(String text, String encoding) throws IOException {
        Properties file = new Properties();
        file.load(new ByteArrayInputStream(text.getBytes(Charset.forName(encoding))));
        Map<String, Object> properties = new HashMap<>();
        file.forEach((key, value) -> properties.put((String) key, value));
        properties.put("felix.fileinstall.filename", "file:/karaf/etc/test.pid.cfg");
        return properties;
    }
}
