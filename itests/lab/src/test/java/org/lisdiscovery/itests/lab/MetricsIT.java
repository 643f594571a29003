package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Psap;
import org.lisdiscovery.itests.lab.harness.Waits;

/** The metrics of a proxy that has served calls, as Prometheus's own tool sees them. */
@InLab
class MetricsIT {
    @Test
    void promtoolAcceptsTheMetricsAndTheManualsRules(Lab lab) {
        Host server = lab.isp();
        String proxy = server.address() + ":5060";
        Psap psap = new Psap(lab.internet());
        new LisProxy(server, "--deadline=3000", "--web=127.0.0.1:7216").start(proxy, psap.uri());
        Phones phones = new Phones(psap);
        phones.dial(lab.device(), lab.device().address(), proxy).invite();
        phones.dial(lab.internet(), "203.0.113.7", proxy).invite();

        String metrics = Waits.await("both calls are counted")
                .until(
                        () -> server.run("curl", "--silent", "--fail", "http://127.0.0.1:7216/metrics"),
                        text -> text.contains("lis_call_delay_seconds_count 2"));

        Io.write(lab.file("prometheus/metrics"), metrics);
        server.run("sh", "-c", "promtool check metrics <prometheus/metrics");
        assertThat(metrics.lines())
                .contains(
                        "lis_emergency_calls_total{carries=\"located\",outcome=\"located\"} 1.0",
                        "lis_emergency_calls_total{carries=\"none\",outcome=\"not-found\"} 1.0",
                        "lis_call_delay_seconds_count 2",
                        "lis_health{check=\"proxy\"} 0.0",
                        "lis_health{check=\"calls\"} 1.0");

        String manual = Io.read(Build.docs("operations.md"));
        Io.write(lab.file("prometheus/rules"), manual.split("```yaml\n", 2)[1].split("```", 2)[0]);
        server.run("promtool", "check", "rules", "prometheus/rules");
        assertThat(Pattern.compile("# TYPE (\\S+)").matcher(metrics).results())
                .allMatch(type -> manual.contains("`" + type.group(1) + "`"), "is in the manual");
    }
}
