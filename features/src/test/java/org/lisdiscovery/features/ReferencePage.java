package org.lisdiscovery.features;

import java.util.List;

/** Writes the reference at the end of docs/configuration.md. */
final class ReferencePage {
    private static final String MARKER = "<!-- The rest of this page is generated from the bundles' metatype. -->\n";

    private ReferencePage() {}

    /** Returns the page with everything after the marker written anew. */
    static String of(String page, List<Metatype> all) {
        int marker = page.indexOf(MARKER);
        if (marker < 0) {
            throw new IllegalArgumentException("the page has lost the line " + MARKER);
        }
        StringBuilder text = new StringBuilder(page.substring(0, marker)).append(MARKER);
        text.append("\n| PID | Configures |\n|---|---|\n");
        for (Metatype metatype : all) {
            String anchor = metatype.pid().replace(".", "");
            text.append(row("[`" + metatype.pid() + "`](#" + anchor + ")", plain(metatype.name())));
        }
        all.forEach(metatype -> text.append(section(metatype)));
        return text.toString();
    }

    private static String section(Metatype metatype) {
        StringBuilder text = new StringBuilder("\n### " + metatype.pid() + "\n\n");
        if (!metatype.description().isEmpty()) {
            text.append(plain(metatype.description())).append("\n\n");
        }
        if (metatype.factory()) {
            text.append("There may be any number of these, each in a file `" + metatype.pid() + "-NAME.cfg`.\n\n");
        }
        text.append("| Key | Default | Values | Meaning |\n|---|---|---|---|\n");
        for (Key key : metatype.keys()) {
            String defaultValue = key.defaultValue().isEmpty() ? "" : "`" + key.defaultValue() + "`";
            text.append(row("`" + key.id() + "`", defaultValue, key.accepts(), plain(key.description())));
        }
        return text.toString();
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String plain(String text) {
        return text.strip().replaceAll("\\s+", " ").replaceAll("[\\\\|<*]|(?<![a-zA-Z])_", "\\\\$0");
    }
}
