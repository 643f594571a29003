package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.common.sip.NameAddress;

/** The ways in which trunks write one telephone number. */
final class NumberSpellings {
    /** The first digits of an E.164 country code tell its length. A national number of under six digits may be an extension. */
    private static final Pattern GLOBAL = Pattern.compile("(?:\\+|(?=1[0-9]{10}$))"
            + "((?>[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|[2-9][0-9]{2}))([0-9]{6,14})");

    private static final Pattern SEPARATORS = Pattern.compile("[-.()]");
    private static final Pattern NUMBER = Pattern.compile("\\+?[0-9]{2,18}");

    private NumberSpellings() {}

    /** Returns the number in a sip, sips or tel URI, or an empty string. */
    static String in(String uri) {
        String user = new NameAddress("", uri, "").user().replace("%2B", "+").replace("%2b", "+");
        String number = SEPARATORS.matcher(user).replaceAll("");
        return NUMBER.matcher(number).matches() ? number : "";
    }

    /** Returns a number with its country code in its international and national forms, and any other as it is. */
    static List<String> of(String number) {
        Matcher parts = GLOBAL.matcher(number);
        if (!parts.matches()) {
            return List.of(number);
        }
        String national = parts.group(2);
        String whole = parts.group(1) + national;
        return List.of("+" + whole, whole, "00" + whole, "011" + whole, national, "0" + national);
    }

    /** Numbers of two countries differ, even if their national forms are alike. */
    static boolean areSame(String one, String other) {
        return of(one).contains(other) || of(other).contains(one);
    }
}
