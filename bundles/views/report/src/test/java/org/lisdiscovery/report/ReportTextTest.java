package org.lisdiscovery.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

class ReportTextTest {
    @Test
    void alignsTheStepsAndEndsWithTheStreetAddress() {
        assertThat(ReportText.trace(Reports.located("1 Rue de l'Église").build()))
                .containsExactly(
                        "        skipped  source  dhcp                      not selected",
                        "  1 ms  absent   naptr   75.2.0.192.in-addr.arpa.  no such name",
                        "120 ms  ok       held    https://lis.example/held  located",
                        "",
                        "Found by   192.0.2.75 (stun), at 2.0.192.in-addr.arpa.",
                        "LIS        https://lis.example/held",
                        "Reference  https://lis.example/loc/x",
                        "Location   1 Rue de l'Église");
    }

    @Test
    void endsWithTheLocatorsAdvice() {
        Report report = Report.builder(Reports.CALLER, Outcome.NOT_FOUND)
                .advice("List the site.")
                .build();

        assertThat(ReportText.trace(report))
                .containsExactly("Result  nothing was found for 2001:db8::1", "Next    List the site.");
    }

    @ParameterizedTest
    @EnumSource(
            names = {"LOCATED", "FOUND"},
            mode = EnumSource.Mode.EXCLUDE)
    void everyFailureEndsWithWhatToDoNext(Outcome outcome) {
        assertThat(ReportText.trace(Report.builder(Target.thisHost(), outcome).build()))
                .last()
                .asString()
                .startsWith("Next ");
    }

    @Test
    void saysWhenThereIsNoPlaceToShow() {
        Report report = Reports.located("").cached(true).build();
        Location reference = Location.of(Optional.empty(), report.location().flatMap(Location::reference))
                .orElseThrow();

        assertThat(ReportText.conclusion(report))
                .endsWith("Location (cached)  a PIDF-LO with no street address or coordinates");
        assertThat(ReportText.conclusion(report.toBuilder().location(reference).build()))
                .endsWith("Location (cached)  by reference only");
    }

    @Test
    void listsAddressesWithTheirSources() {
        Report report = Report.builder(Target.thisHost(), Outcome.FOUND)
                .addresses(List.of(
                        new SourcedAddress(IpAddresses.parse("2001:DB8:0::1"), "local"),
                        new SourcedAddress(Reports.ADDRESS, "stun")))
                .build();

        assertThat(ReportText.addresses(report)).containsExactly("2001:db8::1  local", "192.0.2.75   stun");
        assertThat(ReportText.trace(report))
                .containsExactly("Address  2001:db8::1  local", "Address  192.0.2.75   stun");
    }

    @Test
    void aLongSubjectDoesNotWidenTheOtherRows() {
        Report report = Report.builder(Target.thisHost(), Outcome.NOT_FOUND)
                .step(new Step("naptr", "0.".repeat(32), Step.Status.OK, "long"))
                .step(new Step("naptr", "1.", Step.Status.OK, "short"))
                .build();

        assertThat(ReportText.steps(report))
                .containsExactly("ok  naptr  " + "0.".repeat(32) + "  long", "ok  naptr  1.  short");
    }

    @Test
    void textFromTheNetworkStaysText() {
        assertThat(ReportText.conclusion(Reports.located(Reports.HOSTILE).build()))
                .endsWith("Location   a [2Jb 2Jc  d e");
        assertThat(Terminal.xml("<a>\t\233é</a>\r\n")).isEqualTo("<a>\t&#155;é</a>\r\n");
    }
}
