package org.lisdiscovery.status.internal;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

/** The wording that all views share. */
final class Wording {
    /** The step statuses that can explain a missing location, from least to most informative. */
    private static final List<Step.Status> CAUSES =
            List.of(Step.Status.WARNING, Step.Status.SKIPPED, Step.Status.ABSENT, Step.Status.FAILED);

    private Wording() {}

    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String of(Target target) {
        return target.address()
                .map(address -> target.port()
                        .map(port -> of(port.transport()) + " " + IpAddresses.formatHost(address) + ":" + port.number())
                        .orElseGet(() -> IpAddresses.format(address)))
                .orElse("this host");
    }

    static String of(Duration age) {
        if (age.toMinutes() < 2) {
            return age.toSeconds() + " s";
        }
        return age.toHours() < 2 ? age.toMinutes() + " min" : age.toHours() + " h";
    }

    /** Returns why a report has no location: the last of its steps with the most informative status. */
    static Optional<String> cause(Report report) {
        Comparator<Step> telling = Comparator.comparingInt(step -> CAUSES.indexOf(step.status()));
        return report.steps().stream()
                .filter(step -> CAUSES.contains(step.status()))
                .reduce((earlier, later) -> telling.compare(later, earlier) >= 0 ? later : earlier)
                .map(step -> step.step() + " " + step.subject() + ": " + step.result());
    }

    /** Returns the text as one printable line of bounded length, as {@link Step} makes it. */
    static String line(String text) {
        return new Step("", "", Step.Status.OK, text).result();
    }
}
