package org.lisdiscovery.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.h2.Driver;
import org.h2.util.OsgiDataSourceFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.common.config.Configured;
import org.postgresql.ds.PGSimpleDataSource;
import org.postgresql.osgi.PGDataSourceFactory;

class SqlSettingsTest {
    private static final Map<String, String> GOOD =
            Map.of("url", "jdbc:postgresql://127.0.0.1/radius", "query", "SELECT :address", "password", "hunter2");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            url           | postgres://127.0.0.1/radius                     | no installed driver
            url           | jdbc:mariadb://127.0.0.1/radius                 | no installed driver
            url           | jdbc:postgresql://127.0.0.1/r?password=hunter2  | holds a login
            url           | jdbc:postgresql://lis:hunter2@127.0.0.1/radius  | holds a login
            url           | jdbc:h2:mem:radius;PASSWORD=hunter2             | holds a login
            query         | ''                                              | missing
            connections   | 0                                               | out of range
            query.seconds | 61                                              | out of range
            password.file | /nonexistent                                    | not both
            """)
    void aBadValueIsRefusedWithItsKeyAndWithoutThePassword(String key, String value, String cause) {
        assertThat(configured(Map.of(key, value)).state().refusal().orElseThrow())
                .startsWith(key + ": ")
                .contains(cause)
                .doesNotContain("hunter2");
    }

    @Test
    void anEmptyUrlTurnsItOff() {
        assertThat(configured(Map.of("url", "")).get()).isEmpty();
    }

    @Test
    void aCommentInTheQueryCutsNothingOff() {
        String query = "SELECT name FROM t WHERE a = :address /* open */ AND stop IS NULL";

        assertThat(settings(Map.of("query", query)).query().sql()).endsWith("AND stop IS NULL");
    }

    @Test
    void thePasswordMayComeFromAFileAndTheUrlsOptionsWin(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("secret"), "from a file\n");
        String url = "jdbc:postgresql://127.0.0.1/radius?socketTimeout=7";

        SqlSettings settings = settings(Map.of("url", url, "password", "", "password.file", file.toString()));

        PGSimpleDataSource source = (PGSimpleDataSource) settings.dataSource();
        assertThat(source.getPassword()).isEqualTo("from a file");
        assertThat(source.getSocketTimeout()).isEqualTo(7);
        assertThat(source.getCancelSignalTimeout()).isEqualTo(1);
        assertThat(settings).hasToString("jdbc:postgresql://127.0.0.1/radius");
    }

    static SqlSettings settings(Map<String, String> changes) {
        return configured(changes).get().orElseThrow();
    }

    private static Configured<Optional<SqlSettings>> configured(Map<String, String> changes) {
        Configured<Optional<SqlSettings>> configured = new Configured<>(
                SqlConfig.PID,
                SqlConfig.class,
                keys -> SqlSettings.of(
                        keys, List.of(new PGDataSourceFactory(), new OsgiDataSourceFactory(new Driver()))));
        Map<String, String> keys = new HashMap<>(GOOD);
        keys.putAll(changes);
        configured.update(keys);
        return configured;
    }
}
