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
final class Words {
    /** From least to most telling. */
    private static final List<Step.Status> CAUSES =
            List.of(Step.Status.WARNING, Step.Status.SKIPPED, Step.Status.ABSENT, Step.Status.FAILED);

    private Words() {}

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

    /** Returns the last of the most telling steps of a report that has no location. */
    static Optional<String> cause(Report report) {
        Comparator<Step> telling = Comparator.comparingInt(step -> CAUSES.indexOf(step.status()));
        return report.steps().stream()
                .filter(step -> CAUSES.contains(step.status()))
                .reduce((earlier, later) -> telling.compare(later, earlier) >= 0 ? later : earlier)
                .map(step -> step.step() + " " + step.subject() + ": " + step.result());
    }

    /** A step cuts its text to one printable line. */
    static String line(String text) {
        return new Step("", "", Step.Status.OK, text).result();
    }
}
