package org.lisdiscovery.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CfgFileTest {
    private final Map<String, String> environment = new HashMap<>(Map.of("SET", "yes", "EMPTY", "", "ODD", "${a}\\n"));

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsEveryEncodingAndLineEnd(String encoding) throws IOException {
        for (String end : new String[] {"\n", "\r\n", "\r"}) {
            Files.writeString(file(), "road = Rue de l’Église " + end + "floor=3" + end, Charset.forName(encoding));

            assertThat(read().values()).containsExactly(entry("floor", "3"), entry("road", "Rue de l’Église"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "key=a, b",
                "\uFEFFkey = a, b",
                "  KEY : a, b\t",
                "key a, b",
                "key\u00A0=\u00A0a, b\u00A0",
                "# key = c \\\n! key = d\n; key = e\n\nkey = a, b",
                "key = a, \\\n      b",
                "key = a, \\ \r\n      b\\",
                "key = a, b\n\032"
            })
    void readsEverySpellingOfALine(String text) throws IOException {
        PidConfig config = read(text);

        assertThat(config.values()).hasSize(1);
        assertThat(config.values().get("key")).isEqualTo("a, b");
        assertThat(config.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "C:\\new\\trust.pem",
                "\"d:\\Program Files\\root.pem\"",
                "\\\\server\\share\\new.pem",
                "certs\\lis.pem"
            })
    void keepsAWindowsPathAsItWasPasted(String path) throws IOException {
        assertThat(read("file = " + path).values()).containsExactly(entry("file", path));
    }

    @ParameterizedTest
    @ValueSource(strings = {"C:\\new\\trust.pem", "https://lis.example/?a=b#c!", " Łódź\t2", "\\\\server\\share\\"})
    void readsWhatJavaPropertiesWrite(String value) throws IOException {
        Properties properties = new Properties();
        properties.put("a key", value);
        StringWriter text = new StringWriter();
        properties.store(text, "comment");

        assertThat(read(text.toString()).values()).containsExactly(entry("a key", value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ${env:SET}                     | yes
            ${env:SET:-no}                 | yes
            ${env:EMPTY:-no}               | no
            ${env:UNSET:-[::1]:53}         | [::1]:53
            ${env:UNSET:-${other}}!        | 7!
            ${env:SET:+on}${env:UNSET:+x}  | on
            ${env:ODD}                     | ${a}\\n
            $[env:SET]                     | yes
            $[env:UNSET;default=no]        | no
            $[secret:password]             | s3cret
            $\\\\{other}                   | ${other}
            pa$$word${                     | pa$$word${
            I"5"                           | "5"
            \\u00c9glise                   | Église
            """)
    void worksOutKarafsPlaceholders(String written, String meant) throws IOException {
        Files.writeString(directory.resolve("password"), "s3cret\r\n");

        PidConfig config = read("key = " + written + "\nother = 7");

        assertThat(config.values()).containsEntry("key", meant);
        assertThat(config.warnings()).isEmpty();
    }

    @Test
    void karafsDirectoriesAreThoseOfTheFile() throws IOException {
        assertThat(read("a = ${karaf.etc}/x\nb = ${karaf.base}").values())
                .containsExactly(
                        entry("a", directory + "/x"),
                        entry("b", directory.getParent().toString()));
    }

    @Test
    void theEnvironmentOverridesAKeyThatIsInTheFile() throws IOException {
        environment.put("MY_PID_NEXT_HOPS", "sip:b");
        environment.put("MY_PID_ABSENT", "c");

        PidConfig config = read("next.hops = sip:a");

        assertThat(config.values()).containsExactly(entry("next.hops", "sip:b"));
        assertThat(config.origin("next.hops")).contains("$MY_PID_NEXT_HOPS");
    }

    @Test
    void warnsOfARepeatedKeyAndOfAVariableThatIsNotSet() throws IOException {
        PidConfig config = read("a = 1\nA = 2\nb = ${env:UNSET}");

        assertThat(config.values()).containsExactly(entry("a", "2"), entry("b", ""));
        assertThat(config.warnings())
                .containsExactly(
                        file() + ":2: A: this replaces the value on an earlier line",
                        file() + ":3: b: env:UNSET is not set, so it stands for nothing");
    }

    @Test
    void refusesWithFileLineAndCause() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("\na = ${b}\nb = ${a}"))
                .withMessage(file() + ":2: a: ${b} refers to itself");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("= 5"))
                .withMessage(file() + ":1: write KEY = VALUE");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a = $[secret:none]"))
                .withMessage(file() + ":1: a: " + directory.resolve("none") + " does not exist");
    }

    private PidConfig read(String text) throws IOException {
        Files.writeString(file(), text);
        return read();
    }

    private PidConfig read() {
        PidConfig config = new PidConfig();
        new CfgFile("my.pid", file(), environment::get).readInto(config);
        return config;
    }

    private Path file() {
        return directory.resolve("my.pid.cfg");
    }
}
