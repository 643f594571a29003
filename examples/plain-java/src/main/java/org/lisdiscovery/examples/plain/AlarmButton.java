package org.lisdiscovery.examples.plain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.StartException;

/** Calls for help, with this host's location. */
public final class AlarmButton {
    private AlarmButton() {}

    /** Takes a directory of .cfg files, and the host and TCP port of a SIP server. */
    public static void main(String[] arguments) throws IOException, StartException {
        Path config = Path.of(arguments[0]);
        try (LisSuite suite = LisSuite.builder().configDirectory(config).start();
                SipConnection server = new SipConnection(arguments[1], Integer.parseInt(arguments[2]))) {
            EmergencyCalls calls = suite.emergencyCalls();
            calls.ready().toCompletableFuture().join();
            System.out.println("The call got " + callForHelp(calls, server));
        }
    }

    private static int callForHelp(EmergencyCalls calls, SipConnection server) throws IOException {
        SipRequest invite = server.invite("urn:service:sos");
        Amendment amendment = calls.locate(invite, Role.ORIGINATOR, Target.thisHost())
                .toCompletableFuture()
                .join();
        amendment.report().ifPresent(System.out::println);
        while (true) {
            int status = server.send(amendment.applyTo(invite));
            Optional<Amendment> less = amendment.afterRefusal(status);
            if (less.isEmpty()) {
                return status;
            }
            amendment = less.get();
        }
    }
}
