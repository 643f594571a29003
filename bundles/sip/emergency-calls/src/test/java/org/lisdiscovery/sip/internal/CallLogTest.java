package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.log.Logs;

class CallLogTest extends CallFixture {
    private static final String CALL = "Emergency call from 198.51.100.7 UDP port 5062";

    @Test
    void writesOneLineForEachEmergencyCallAndNoLocation() {
        List<String> lines = logged(() -> {
            await(calls.ready());
            amend(Role.PROXY, request("INVITE", "tel:5550100", null));
            amend(Role.B2BUA, invite("i: a\u001b[2Jb")).afterRefusal(415);
            amend(Role.PROXY, invite("Geolocation: <https://own.example/s3cret>"));
            locator.findsNothing("List the network\nas a site.");
            amend(Role.PROXY, invite());
            locator.answer = target -> CompletableFuture.failedFuture(new IllegalStateException(LOCATION_URI));
            amend(Role.PROXY, invite());
        });

        assertThat(lines)
                .containsExactly(
                        "INFO " + CALL + " (Call-ID a [2Jb): LOCATED, location added by value and reference, N ms",
                        "WARN " + CALL + " (Call-ID a [2Jb): refused with 415; sent again by reference only",
                        "INFO " + CALL + ": NOT_TRIED, its own location kept, N ms",
                        "INFO " + CALL + ": NOT_FOUND, no location added, N ms: List the network as a site.",
                        "INFO " + CALL + ": NOT_TRIED, no location added, N ms:"
                                + " locator: the locator failed with IllegalStateException");
    }

    /** Returns the level and text of what is logged, with {@code N} for each delay. */
    static List<String> logged(Runnable work) {
        PrintStream original = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        Logs.flush();
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            work.run();
        } finally {
            Logs.flush();
            System.setErr(original);
        }
        return log.toString(UTF_8)
                .lines()
                .map(line -> line.replaceFirst("^\\[.*?] (\\w+) \\S+ - ", "$1 ").replaceFirst("\\d+ ms", "N ms"))
                .toList();
    }
}
