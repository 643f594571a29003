package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageIT extends WithArchive {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            locat    | 192.0.2.1                          | Did you mean: lis locate
            locate   | lis.example                        | lis: ADDRESS: 'lis.example' is not an IP address
            locate   | --deadline=soon                    | '--deadline': 'soon' is not an int
            locate   | --deadline=0                       | lis: --deadline: 0 is out of range
            locate   | --dns=                             | lis: --dns: a value is empty
            locate   | --json --pidf                      | lis: --pidf and --json exclude each other
            locate   | --trust=none.pem                   | lis: --trust: none.pem does not exist
            locate   | --config=none                      | lis: --config: none does not exist
            discover | --set=servers=secret               | lis: --set: 'servers=...' is not PID:KEY=VALUE
            discover | --set=org.lisdiscovery.dsn:servers= | the nearest is 'org.lisdiscovery.dns'
            proxy    | --listen=127.0.0.1:0               | lis: --next-hop is missing
            """)
    void aMistakeIsStatusTwoAndNamesWhatWasTyped(String command, String arguments, String message) {
        assertThat(lis(command, (Object[]) arguments.split(" ")).refusal()).contains(message);
        assertThat(dns.queries()).isEmpty();
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aRefusedFileIsNamedWithLineAndKey() throws IOException {
        write("etc/org.lisdiscovery.locator.cfg", "\uFEFF# Ours\r\nsite.networks = 10.1.2.3/8\r\n");

        assertThat(lis("locate", "--config", "etc").refusal())
                .startsWith("lis: etc/org.lisdiscovery.locator.cfg:2: site.networks: '10.1.2.3/8' has bits set")
                .hasLineCount(1);
    }

    @Test
    void helpIsAResultOnlyWhenItWasAskedFor() {
        assertThat(run(command()).refusal()).contains("demo", "names", "addresses", "discover", "locate", "proxy");
        assertThat(run(command("proxy", "--help")).exits(0).out()).contains("--next-hop", "--dns", "Exit status");
    }

    @Test
    void theScriptRunsThroughALinkAndKeepsTheJvmOffStandardOutput() throws IOException {
        Path link = Files.createSymbolicLink(scratch.resolve("link"), scratch.relativize(home.resolve("bin/lis")));
        ProcessBuilder version = command("--version");
        version.command().set(0, link.toString());
        version.environment().put("LIS_JAVA_OPTS", "-XX:+UseParallelGC -XX:+PrintCommandLineFlags");

        Run run = run(version).exits(0);

        assertThat(run.lines()).containsExactly("lis " + System.getProperty("lis.version"));
        assertThat(run.err()).contains("UseParallelGC");
    }

    @Test
    void aWrongJavaHomeIsNamed() {
        ProcessBuilder version = command("--version");
        version.environment().put("JAVA_HOME", "none");

        assertThat(run(version).refusal()).isEqualTo("lis: JAVA_HOME is none, which has no bin/java");
    }
}
