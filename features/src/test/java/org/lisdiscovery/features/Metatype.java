package org.lisdiscovery.features;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * What one PID can be set to, as its bundle declares it.
 *
 * @param artifact the Maven artifact of that bundle
 * @param factory whether there may be any number of configurations, each with a name
 */
record Metatype(String artifact, String pid, boolean factory, String name, String description, List<Key> keys) {
    private static final String PREFIX = "org.lisdiscovery.";

    /** Returns those of every bundle of the suite that this module depends on, ordered by PID. */
    static List<Metatype> onClassPath() throws IOException {
        Map<String, Metatype> byPid = new TreeMap<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (entry.endsWith(".jar")) {
                try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry))) {
                    inBundle(jar.getPath("/")).forEach(found -> byPid.put(found.pid, found));
                }
            } else {
                inBundle(Path.of(entry)).forEach(found -> byPid.put(found.pid, found));
            }
        }
        return List.copyOf(byPid.values());
    }

    /** Returns the name of the shipped file. A factory's is one that Karaf does not load. */
    String fileName() {
        return factory ? pid + "-NAME.cfg.example" : pid + ".cfg";
    }

    private static List<Metatype> inBundle(Path root) throws IOException {
        Path directory = root.resolve("OSGI-INF/metatype");
        String symbolicName = Files.isDirectory(directory) ? symbolicName(root) : "";
        if (!symbolicName.startsWith(PREFIX)) {
            return List.of();
        }
        String artifact = "lis-" + symbolicName.substring(PREFIX.length()).replace('.', '-');
        Map<String, Element> definitions = new HashMap<>();
        List<Element> designates = new ArrayList<>();
        try (Stream<Path> files = Files.list(directory)) {
            files.map(Xml::read).forEach(document -> {
                Xml.children(document, "OCD").forEach(ocd -> definitions.put(ocd.getAttribute("id"), ocd));
                designates.addAll(Xml.children(document, "Designate"));
            });
        }
        return designates.stream()
                .map(designate -> of(artifact, designate, definitions))
                .toList();
    }

    private static Metatype of(String artifact, Element designate, Map<String, Element> definitions) {
        Element definition =
                definitions.get(Xml.children(designate, "Object").get(0).getAttribute("ocdref"));
        boolean factory = designate.hasAttribute("factoryPid");
        return new Metatype(
                artifact,
                designate.getAttribute(factory ? "factoryPid" : "pid"),
                factory,
                definition.getAttribute("name"),
                definition.getAttribute("description"),
                Xml.children(definition, "AD").stream().map(Key::of).toList());
    }

    private static String symbolicName(Path root) throws IOException {
        try (InputStream in = Files.newInputStream(root.resolve("META-INF/MANIFEST.MF"))) {
            return String.valueOf(new Manifest(in).getMainAttributes().getValue("Bundle-SymbolicName"));
        }
    }
}
