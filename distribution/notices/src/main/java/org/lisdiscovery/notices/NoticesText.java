package org.lisdiscovery.notices;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** {@code THIRD-PARTY-NOTICES.txt}: each library with its licence, and then each distinct text once. */
final class NoticesText {
    private static final String RULE = "\n" + "=".repeat(79) + "\n";

    private NoticesText() {}

    static String of(String product, List<ShippedJar> jars, Catalogue catalogue) {
        StringBuilder out = new StringBuilder("Third-party software in " + product + "\n\n"
                + "Each jar that holds other people's work is listed with the libraries in it and\n"
                + "their licences, as SPDX names them. The licence and notice files of those jars\n"
                + "follow the list. None of this is a licence for LIS Discovery itself.\n" + RULE);
        Map<String, Set<String>> jarsByText = new LinkedHashMap<>();
        for (ShippedJar jar : jars) {
            List<Library> libraries = jar.thirdParty();
            if (!libraries.isEmpty()) {
                out.append('\n').append(jar.path()).append('\n');
            }
            Set<String> texts = new TreeSet<>(jar.texts());
            for (Library library : libraries) {
                out.append("    " + library + " (" + catalogue.licence(library, jar) + ")\n");
                catalogue.note(library).ifPresent(texts::add);
            }
            texts.forEach(text ->
                    jarsByText.computeIfAbsent(text, first -> new TreeSet<>()).add(jar.path()));
        }
        jarsByText.forEach(
                (text, paths) -> out.append(RULE + "For " + String.join("\n    ", paths) + "\n\n" + text + "\n"));
        return out.toString();
    }
}
