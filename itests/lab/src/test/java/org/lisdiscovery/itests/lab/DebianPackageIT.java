package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Call.referenceTo;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Proxy;
import org.lisdiscovery.itests.lab.harness.Psap;

/** The Debian package, installed by dpkg into an overlay. The host has no systemd, so the test starts the command. */
@InLab
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DebianPackageIT {
    private static final String UNIT = "/lib/systemd/system/lis.service";
    private static final String PROXY_CFG = "/etc/lis/org.lisdiscovery.proxy.cfg";
    private static final String RECORD = "/var/lib/lis/record.jsonl";

    private Host server;

    @BeforeAll
    void install(Lab lab) {
        server = lab.isp().withOverlay();
        dpkg("--install", Build.debianPackage().toString());
    }

    @Test
    @Order(1)
    void theUnitsCommandLocatesACallAsTheUnitsUser(Lab lab) {
        Psap psap = new Psap(lab.internet());
        String address = server.address() + ":5060";
        server.run("install", "-m", "640", "-g", "lis", lab.certificate().toString(), "/etc/lis/lab.pem");
        edit(PROXY_CFG, "listen = " + address);
        edit(PROXY_CFG, "next.hops = " + psap.uri());
        edit("/etc/lis/org.lisdiscovery.http.cfg", "trust.files = /etc/lis/lab.pem");
        edit("/etc/lis/org.lisdiscovery.locator.cfg", Proxy.GENEROUS_DEADLINE);
        edit("/etc/lis/org.lisdiscovery.record.cfg", "file = " + RECORD);
        // The directory is made as systemd would make it.
        String state = "/var/lib/" + setting("StateDirectory");
        server.run("install", "-d", "-m", setting("StateDirectoryMode"), "-o", setting("User"), state);

        String script = "set -a; . " + setting("EnvironmentFile").substring(1) + "; exec " + setting("ExecStart");
        Program proxy = server.start(List.of(
                "setpriv",
                "--reuid=" + setting("User"),
                "--regid=" + setting("Group"),
                "--init-groups",
                "--no-new-privs",
                "env",
                "-i",
                "PATH=/usr/bin:/bin",
                "sh",
                "-c",
                script));
        proxy.await("it is ready", () -> proxy.output().contains("ready"));
        Call call = new Phones(psap).dial(lab.device(), lab.device().address(), address);

        assertThat(call.geolocation()).contains(referenceTo("192.0.1.75"));
        assertThat(server.run("ps", "-o", "user=,comm=", "-p", "" + proxy.pid()))
                .matches("lis +java\n");
        proxy.stop();
        assertThat(proxy.exitStatus()).isZero();
        assertThat(proxy.errors()).doesNotContain("lis: warning");
        assertThat(server.run("stat", "-c", "%U %a", RECORD)).isEqualTo("lis 600\n");
        assertThat(server.run("cat", RECORD)).contains("\"emergency-call\"");
        assertThat(server.asOrdinaryUser().start("cat", PROXY_CFG).exitStatus()).isNotZero();
    }

    @Test
    @Order(1)
    void lintianAndSystemdFindNoFault() {
        server.run(
                "lintian",
                "--allow-root",
                "--fail-on",
                "error,warning",
                Build.debianPackage().toString());
        Program verify = server.start("systemd-analyze", "verify", "--recursive-errors=no", UNIT);
        assertThat(verify.succeed() + verify.errors()).doesNotContain("lis.service");
        // The threshold is in tenths, on a scale on which a unit without any protection has 96.
        server.run("systemd-analyze", "security", "--offline=true", "--threshold=25", UNIT);
    }

    @Test
    @Order(1)
    void theManualPageAndTheCompletionKnowTheOptions() {
        assertThat(server.run("man", "--local-file", "/usr/share/man/man1/lis.1.gz"))
                .contains("lis zone check", "--next-hop sip:HOST:PORT");
        String complete = ". /usr/share/bash-completion/completions/lis; COMP_WORDS=(lis proxy --next); COMP_CWORD=2;"
                + " COMP_LINE=${COMP_WORDS[*]}; _complete_lis; echo ${COMPREPLY[*]}";
        assertThat(server.run("bash", "-c", complete)).isEqualTo("--next-hop\n");
        assertThat(server.run("ls", "/usr/share/doc/lis"))
                .contains("README.md", "THIRD-PARTY-NOTICES.txt", "bom.cdx.json");
    }

    @Test
    @Order(2)
    void anEditOutlivesAnUpgradeAndPurgingLeavesNoFile() {
        edit(PROXY_CFG, "aliases = sos.example");
        dpkg("--install", Build.debianPackage().toString());
        assertThat(server.run("cat", PROXY_CFG)).contains("aliases = sos.example");

        server.run("rm", "-f", "/etc/lis/lab.pem");
        dpkg("--purge", "lis");
        assertThat(server.run("find", "/etc", "/usr/bin", "/usr/share", "-maxdepth", "2", "-name", "lis"))
                .isEmpty();
    }

    /** Container images tell dpkg to leave out manuals, and man-db's trigger is slow. */
    private void dpkg(String action, String subject) {
        server.run("dpkg", "--no-triggers", "--path-include=*", action, subject);
    }

    private void edit(String file, String line) {
        server.run("sed", "-i", "s|^" + line.split(" ")[0] + " =.*|" + line + "|", file);
    }

    private String setting(String key) {
        return server.run("sed", "-n", "s/^" + key + "=//p", UNIT).strip();
    }
}
