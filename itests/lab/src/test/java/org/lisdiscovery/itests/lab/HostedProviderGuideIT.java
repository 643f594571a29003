package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.GuidePage;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Postgres;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Proxy;
import org.lisdiscovery.itests.lab.harness.Psap;

/** The files and commands of docs/guides/hosted-provider.md, as they are written. */
@InLab
class HostedProviderGuideIT {
    private final GuidePage guide = new GuidePage("guides/hosted-provider.md");

    @Test
    void eachSitesCallsCarryItsAddress(Lab lab) {
        Postgres postgres = new Postgres(lab.isp());
        postgres.start();
        Phones phones = new Phones(new Psap(lab.internet()));
        Host shell = postgres.administrator()
                .with("PATH=" + new LisCommand(lab.isp()).script().getParent() + ":" + System.getenv("PATH"));
        Io.write(lab.file("sites.sql"), guide.block("-- sites.sql"));
        Io.write(lab.file("etc/org.lisdiscovery.sql.cfg"), guide.block("# etc/org.lisdiscovery.sql.cfg"));
        Io.write(lab.file("etc/org.lisdiscovery.locator.cfg"), Proxy.GENEROUS_DEADLINE + "\n");

        shell.run("sh", "-ec", guide.block("(umask"));
        assertThat(shell.run("sh", "-ec", guide.block("lis locate"))).contains("Acme, lab", "floor 3");
        Program proxy = shell.start("sh", "-ec", guide.block("lis proxy")).awaitText("ready: ");

        assertThat(invite(lab, phones, "203.0.113.9")).contains("Maple Avenue", "FLR>3<");
        assertThat(invite(lab, phones, "203.0.113.2")).contains("Maple Avenue").doesNotContain("FLR>");
        assertThat(invite(lab, phones, "203.0.113.99")).doesNotContain("Maple Avenue");
        proxy.close();
        postgres.stop();
    }

    private static String invite(Lab lab, Phones phones, String from) {
        return phones.dial(lab.internet(), from, "198.51.100.1:5060").invite();
    }
}
