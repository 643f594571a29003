package org.lisdiscovery.itests.archives;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the finished archives, and holds their notices and CycloneDX lists against the jars that are in them. */
class NoticesIT {
    private static final Path ROOT = Path.of(System.getProperty("lis.root")).normalize();

    /** The library of each foreign package that our bundles embed. */
    private static final Map<String, String> EMBEDDED = Map.ofEntries(
            Map.entry("com/ctc/wstx/", "woodstox-core"),
            Map.entry("org/codehaus/stax2/", "stax2-api"),
            Map.entry("com/grack/", "nanojson"),
            Map.entry("com/zaxxer/hikari/", "HikariCP"),
            Map.entry("gov/nist/", "jain-sip-ri"),
            Map.entry("javax/sip/", "jain-sip-ri"),
            Map.entry("javax/sdp/", "jain-sip-ri"),
            Map.entry("io/prometheus/", "prometheus-metrics-core"),
            Map.entry("org/apache/commons/codec/", "commons-codec"),
            Map.entry("org/apache/commons/csv/", "commons-csv"),
            Map.entry("org/apache/commons/io/", "commons-io"),
            Map.entry("org/apache/hc/client5/", "httpclient5"),
            Map.entry("org/apache/hc/core5/", "httpcore5"),
            Map.entry("org/ice4j/", "ice4j"));

    private final Map<String, String> hashes = new HashMap<>();
    private String notices;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "distribution/cli/target/lis-%s.tar.gz",
                "distribution/karaf/target/lis-karaf-%s.tar.gz",
                "features/target/lis-discovery-%s-offline.kar"
            })
    void everyJarHasANoticeAndIsInTheList(String archive) throws Exception {
        Map<String, byte[]> files = open(ROOT.resolve(archive.formatted(System.getProperty("lis.version"))));
        assertThat(files.keySet()).contains("README.md", "THIRD-PARTY-NOTICES.txt", "bom.cdx.json");
        notices = new String(files.get("THIRD-PARTY-NOTICES.txt"), UTF_8);
        String list = new String(files.get("bom.cdx.json"), UTF_8);
        for (JsonElement each : JsonParser.parseString(list).getAsJsonObject().getAsJsonArray("components")) {
            JsonObject component = each.getAsJsonObject();
            hashes.put(
                    first(component.getAsJsonObject("evidence"), "occurrences", "location"),
                    first(component, "hashes", "content"));
        }
        // The list is written before this jar, which is the product itself.
        files.remove("lib/lis-cli.jar");

        checkJars("", files);

        assertThat(hashes).as("listed, but not shipped").isEmpty();
        assertThat(files.get("README.md")).isEqualTo(Files.readAllBytes(ROOT.resolve("README.md")));
        assertThat(notices)
                .contains("TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION", "Brian Wellington");
        assertThat(notices + list).doesNotContain(ROOT.toString(), ".m2");
    }

    private void checkJars(String parent, Map<String, byte[]> files) throws Exception {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            if (file.getKey().endsWith(".jar")) {
                String path = parent + file.getKey();
                byte[] hash = MessageDigest.getInstance("SHA-256").digest(file.getValue());
                assertThat(hashes.remove(path))
                        .as("the listed hash of %s", path)
                        .isEqualTo(HexFormat.of().formatHex(hash));
                Map<String, byte[]> entries =
                        read(new ZipArchiveInputStream(new ByteArrayInputStream(file.getValue())));
                checkNotice(path, entries.keySet());
                checkJars(path + "!/", entries);
            }
        }
    }

    private void checkNotice(String jar, Set<String> entries) {
        int start = notices.indexOf("\n\n" + jar + "\n");
        String notice = start < 0 ? "" : notices.substring(start, notices.indexOf("\n\n", start + 1));
        if (!jar.matches(".*/lis-[^/]*")) {
            assertThat(notice).as("the notice of %s", jar).containsPattern("\n    \\S+:\\S+ \\S+ \\(.+\\)");
            return;
        }
        entries.stream()
                .filter(entry -> entry.endsWith(".class") && !entry.startsWith("org/lisdiscovery/"))
                .map(entry -> EMBEDDED.keySet().stream()
                        .filter(entry::startsWith)
                        .map(EMBEDDED::get)
                        .findAny()
                        .orElse(entry))
                .distinct()
                .forEach(library ->
                        assertThat(notice).as("the notice of %s", jar).contains(":" + library + " "));
    }

    private static String first(JsonObject parent, String array, String key) {
        return parent.getAsJsonArray(array).get(0).getAsJsonObject().get(key).getAsString();
    }

    private static Map<String, byte[]> open(Path archive) throws IOException {
        try (InputStream in = Files.newInputStream(archive)) {
            if (archive.toString().endsWith(".kar")) {
                return read(new ZipArchiveInputStream(in));
            }
            Map<String, byte[]> files = new TreeMap<>();
            read(new TarArchiveInputStream(new GZIPInputStream(in)))
                    .forEach((path, bytes) -> files.put(path.substring(path.indexOf('/') + 1), bytes));
            return files;
        }
    }

    private static Map<String, byte[]> read(ArchiveInputStream<?> archive) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (ArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
            files.put(entry.getName(), archive.readAllBytes());
        }
        return files;
    }
}
