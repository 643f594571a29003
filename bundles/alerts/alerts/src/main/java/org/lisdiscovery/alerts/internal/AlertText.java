package org.lisdiscovery.alerts.internal;

import java.util.Optional;
import java.util.regex.Pattern;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.spi.CallFacts;

/**
 * Words an alert for people. Chat products differ in how they escape markup, so all that could be a mention, a link or
 * markup in any of them is replaced by a space. The address is treated so too: a caller may run the LIS that gave it.
 */
final class AlertText {
    private static final int LONGEST_NAME = 40;
    private static final Pattern SCHEME = Pattern.compile("(?i)^(?:sips?:|tel:|urn:service:)");
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^\\p{L}\\p{M}\\p{N}+-]+");
    private static final Pattern NOT_IN_A_PHRASE = Pattern.compile(String.join(
            "|",
            "[^\\p{L}\\p{M}\\p{N}+\\-,'&()°±./#]",
            // A dot that ends a word or is a decimal point makes no host name.
            "(?<!\\d)\\.(?![ ,]|$)",
            "(?<=\\d)\\.(?![ ,]|$|\\d++(?![.\\p{L}-]))",
            // These two are kept in 12/3 and #4.
            "(?<!\\d)/|/(?!\\d)",
            "(?<! )#|#(?!\\d)"));

    private AlertText() {}

    /** Returns a line such as "911 call from 2041 at Lab". */
    static String headline(CallFacts call) {
        String caller = name(call.caller());
        return (call.test() ? "TEST, no emergency: " : "") + name(call.dialled()) + " call from "
                + (caller.isEmpty() ? "an unknown caller" : caller)
                + call.place().map(place -> " at " + phrase(place)).orElse("");
    }

    /** Returns the whole alert on one line. */
    static String line(CallFacts call) {
        return headline(call) + ": " + where(call) + "."
                + call.callback().map(number -> " Call back " + number + ".").orElse("");
    }

    private static String where(CallFacts call) {
        Optional<String> summary = call.summary().map(AlertText::phrase);
        if (call.carries() == Carries.DEFAULT) {
            return "NOT LOCATED. The call carries only the default location"
                    + summary.map(text -> ", " + text).orElse("");
        }
        if (!call.located()) {
            return "NOT LOCATED. The call carries no location";
        }
        return switch (call.carries()) {
            case OWN -> summary.map(text -> text + ". ").orElse("") + "The call carries a location of its own";
            case NONE -> summary.map(text -> text + ". ").orElse("") + "The call does not carry the location";
            default -> summary.orElse("located, but with no address to show here");
        };
    }

    /** Returns the user part of a URI, or the service of a URN. */
    private static String name(String uri) {
        String user = SCHEME.matcher(uri).replaceFirst("").split("[@;]", 2)[0];
        String words = NOT_IN_A_NAME.matcher(user).replaceAll(" ").strip();
        return words.substring(0, Math.min(words.length(), LONGEST_NAME));
    }

    private static String phrase(String text) {
        return NOT_IN_A_PHRASE
                .matcher(text)
                .replaceAll(" ")
                .replaceAll(" +", " ")
                .strip();
    }
}
