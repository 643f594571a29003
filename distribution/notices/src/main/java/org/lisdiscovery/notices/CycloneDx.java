package org.lisdiscovery.notices;

import com.grack.nanojson.JsonStringWriter;
import com.grack.nanojson.JsonWriter;
import java.util.List;

/** {@code bom.cdx.json}: a CycloneDX 1.6 list with a component for each jar, and what it embeds nested in it. */
final class CycloneDx {
    private CycloneDx() {}

    static String of(String name, String version, List<ShippedJar> jars, Catalogue catalogue) {
        JsonStringWriter json = JsonWriter.indent("  ").string().object();
        json.value("bomFormat", "CycloneDX").value("specVersion", "1.6").value("version", 1);
        json.object("metadata").object("component");
        json.value("type", "application")
                .value("name", name)
                .value("version", version)
                .end()
                .end();
        json.array("components");
        for (ShippedJar jar : jars) {
            describe(json.object(), jar.library(), jar, catalogue);
            json.array("hashes")
                    .object()
                    .value("alg", "SHA-256")
                    .value("content", jar.sha256())
                    .end()
                    .end();
            json.object("evidence")
                    .array("occurrences")
                    .object()
                    .value("location", jar.path())
                    .end()
                    .end()
                    .end();
            if (!jar.embedded().isEmpty()) {
                json.array("components");
                for (Library embedded : jar.embedded()) {
                    describe(json.object(), embedded, jar, catalogue);
                    json.end();
                }
                json.end();
            }
            json.end();
        }
        return json.end().end().done() + "\n";
    }

    private static void describe(JsonStringWriter json, Library library, ShippedJar jar, Catalogue catalogue) {
        json.value("type", "library").value("group", library.group()).value("name", library.artifact());
        if (!library.version().isEmpty()) {
            json.value("version", library.version());
        }
        json.value("purl", library.packageUrl());
        if (!library.isOurs()) {
            json.array("licenses")
                    .object()
                    .value("expression", catalogue.licence(library, jar))
                    .end()
                    .end();
        }
    }
}
