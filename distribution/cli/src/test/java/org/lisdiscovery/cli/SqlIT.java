package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import org.h2.Driver;
import org.junit.jupiter.api.Test;

/** The SQL source in the command. The lab runs it with PostgreSQL. */
class SqlIT extends WithArchive {
    private static final String FILE = "etc/org.lisdiscovery.sql.cfg";

    @Test
    void anotherDriverIsAPluginAndWithoutItTheUrlIsRefused() throws Exception {
        write(FILE, """
                url = jdbc:h2:mem:
                query = SELECT 'Lab' AS name, 'US' AS country, 'Elm Street' AS street \\
                  WHERE :address = '%s'
                """.formatted(ADDRESS));
        assertThat(lis("locate", ADDRESS, "--config", "etc").refusal())
                .contains("org.lisdiscovery.sql", "url: no installed driver accepts it");

        Path driver = Path.of(
                Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Files.copy(driver, Files.createDirectory(scratch.resolve("plugins")).resolve("h2.jar"));
        JsonObject report = lis("locate", ADDRESS, "--config", "etc", "--plugins", "plugins", "--json")
                .exits(0)
                .json();

        assertThat(report.get("source").getAsString()).isEqualTo("sql");
        assertThat(report.get("pidf").getAsString()).contains("Elm Street");
    }
}
