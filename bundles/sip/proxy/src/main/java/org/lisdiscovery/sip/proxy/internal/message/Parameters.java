package org.lisdiscovery.sip.proxy.internal.message;

import java.util.ArrayList;
import java.util.List;

/**
 * A value and its {@code ;name=value} parameters. Every semicolon counts, even in quotes, so that none can hide a
 * forged parameter from us and yet show it to the next server.
 *
 * @param head what precedes the first semicolon
 * @param items the parameters as they were written
 */
record Parameters(String head, List<String> items) {
    static Parameters of(String text) {
        int semicolon = text.indexOf(';');
        String head = semicolon < 0 ? text : text.substring(0, semicolon);
        List<String> items = new ArrayList<>(4);
        while (semicolon >= 0) {
            int start = semicolon + 1;
            semicolon = text.indexOf(';', start);
            items.add(text.substring(start, semicolon < 0 ? text.length() : semicolon));
        }
        return new Parameters(head, items);
    }

    /** Returns a number of up to nine digits, or -1 for any other text. */
    static int number(String text) {
        int number = text.isEmpty() || text.length() > 9 ? -1 : 0;
        for (int i = 0; i < text.length() && number >= 0; i++) {
            int digit = text.charAt(i) - '0';
            number = digit < 0 || digit > 9 ? -1 : number * 10 + digit;
        }
        return number;
    }

    boolean has(String name) {
        for (String item : items) {
            if (isNamed(item, name)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a parameter's value; an empty string if it has none, or is not there. */
    String value(String name) {
        for (String item : items) {
            if (item.indexOf('=') >= 0 && isNamed(item, name)) {
                return item.substring(item.indexOf('=') + 1).trim();
            }
        }
        return "";
    }

    /** Returns these with one such parameter, in place of any that were there. */
    Parameters with(String name, String value) {
        List<String> changed = new ArrayList<>(items);
        changed.removeIf(item -> isNamed(item, name));
        changed.add(name + "=" + value);
        return new Parameters(head, changed);
    }

    @Override
    public String toString() {
        return items.isEmpty() ? head : head + ";" + String.join(";", items);
    }

    /** The name is in lower case. Its first letter rules out most items. */
    private static boolean isNamed(String item, String name) {
        if (item.isEmpty() || (item.charAt(0) > ' ' && (item.charAt(0) | ' ') != name.charAt(0))) {
            return false;
        }
        int equals = item.indexOf('=');
        return (equals < 0 ? item : item.substring(0, equals)).trim().equalsIgnoreCase(name);
    }
}
