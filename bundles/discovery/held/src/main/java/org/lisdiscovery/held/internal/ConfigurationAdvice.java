package org.lisdiscovery.held.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.held.KnownLis;

/**
 * Tells the operator which key of which file would make a LIS usable.
 *
 * @param lis the LIS's URI, without user name and query
 */
record ConfigurationAdvice(String lis, Optional<KnownLis> known, DeviceIdentity identity) {
    String forMissingEcho() {
        return "If its operator confirms that it looks up the address in the request, set echo = waived in " + file()
                + ".";
    }

    /** Returns advice on an error that asks for identifiers, or that turns down the ones that were sent. */
    String forIdentifiers(List<String> required) {
        List<String> keys = identity.isCaller() ? callerKeys(required) : hostKeys(required);
        String wanted =
                required.isEmpty() ? "" : "It requires these identifiers: " + String.join(", ", required) + ". ";
        if (!keys.isEmpty()) {
            return wanted + "Set " + String.join(required.isEmpty() ? " or " : " and ", keys) + " in " + file() + ".";
        }
        if (identity.isCaller() && required.contains("uri") && identity.uri().isEmpty()) {
            return wanted + "No trusted hop asserted this caller's identity (trusted.hops in org.lisdiscovery.sip).";
        }
        return wanted + "Ask its operator which identifiers it takes, and whether we may ask about them"
                + known.map(own -> " (" + own.file() + ")").orElse("") + ".";
    }

    private List<String> callerKeys(List<String> required) {
        return required.contains("uri")
                        && known.filter(KnownLis::sendsAssertedUser).isEmpty()
                ? List.of("caller.identity.asserted = true")
                : List.of();
    }

    private List<String> hostKeys(List<String> required) {
        boolean anyWillDo = required.isEmpty() && identity.element().isEmpty();
        return Stream.of("uri", "mac")
                .filter(name -> anyWillDo || required.contains(name))
                .filter(name -> (name.equals("uri") ? identity.uri() : identity.mac()).isEmpty())
                .map(name -> "host.identity." + name)
                .toList();
    }

    private String file() {
        return known.map(KnownLis::file).orElse(KnownLisConfig.PID + "-NAME.cfg, with uri = " + lis);
    }
}
