package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PluginIT extends WithArchive {
    @Test
    void aPluginIsConfiguredSelectedAndNamedLikeAnySource() throws IOException {
        plugin(Map.of());

        Run run = lis(
                        "locate",
                        "--plugins=plugins",
                        "--sources",
                        "ACME",
                        "--json",
                        "--set=com.acme.router:address=" + ADDRESS)
                .exits(0);

        assertThat(run.json().get("source").getAsString()).isEqualTo("acme");
        assertThat(run.err()).isEqualTo("a careless plugin prints\n");
    }

    @Test
    void anUnknownSourceIsRefusedWithThoseInstalled() throws IOException {
        plugin(Map.of());

        assertThat(lis("locate", "--plugins=plugins", "--sources", "acne").refusal())
                .isEqualTo("lis: --sources: there is no source 'acne';"
                        + " installed are acme, dhcp, local, natpmp, pcp, stun, upnp");
    }

    @Test
    void aPluginThatDoesNotResolveSaysWhatItNeeds() throws IOException {
        plugin(Map.of(
                "Import-Package",
                        "org.lisdiscovery.api.source;version=\"[9.1,10)\",com.acme.extra;resolution:=optional",
                "Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\""));

        assertThat(lis("addresses", "--plugins=plugins").refusal())
                .isEqualTo("lis: the plugin plugins/acme.jar cannot start: it needs the package"
                        + " org.lisdiscovery.api.source from version 9.1.0 to before 10.0.0 and Java 99,"
                        + " which nothing here provides");
    }

    @Test
    void aFileThatIsNoJarIsNamed() throws IOException {
        write("plugins/acme.jar", "<html>404</html>");

        assertThat(lis("addresses", "--plugins=plugins").refusal())
                .isEqualTo("lis: the plugin plugins/acme.jar is not a jar file, or only a part of one");
    }

    private void plugin(Map<String, String> headers) throws IOException {
        PluginJar.write(scratch.resolve("plugins/acme.jar"), headers);
    }
}
