package org.lisdiscovery.notices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Finds every jar under a directory, also inside other jars, and reads what each says about itself. */
final class JarScanner {
    private static final Pattern LEGAL_TEXT =
            Pattern.compile("(?i)(?!.*\\.class$)(.*/)?([^/]*(licen[cs]e|notice)[^/]*|licenses/[^/]+)");
    private static final Pattern POM_PROPERTIES = Pattern.compile("META-INF/maven/.*/pom\\.properties");

    private final Catalogue catalogue;

    JarScanner(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    List<ShippedJar> scan(Path root) throws IOException {
        List<ShippedJar> jars = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".jar")).toList()) {
                read(root.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file), jars);
            }
        }
        jars.sort(Comparator.comparing(ShippedJar::path));
        return jars;
    }

    private void read(String path, byte[] bytes, List<ShippedJar> jars) throws IOException {
        Attributes manifest = new Attributes();
        List<Library> libraries = new ArrayList<>();
        Set<String> texts = new TreeSet<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName();
                if (name.endsWith(".jar")) {
                    read(path + "!/" + name, zip.readAllBytes(), jars);
                } else if (name.equals(JarFile.MANIFEST_NAME)) {
                    manifest = new Manifest(new ByteArrayInputStream(zip.readAllBytes())).getMainAttributes();
                } else if (POM_PROPERTIES.matcher(name).matches()) {
                    Properties pom = new Properties();
                    pom.load(zip);
                    libraries.add(new Library(
                            pom.getProperty("groupId"), pom.getProperty("artifactId"), pom.getProperty("version")));
                } else if (LEGAL_TEXT.matcher(name).matches()) {
                    texts.add(new String(zip.readAllBytes(), UTF_8)
                            .replace("\r", "")
                            .strip());
                }
            }
        }
        Library library = identify(path, manifest, libraries);
        libraries.remove(library);
        libraries.addAll(catalogue.hiddenIn(library));
        libraries.sort(Comparator.comparing(Library::toString));
        jars.add(new ShippedJar(path, sha256(bytes), library, libraries, header(manifest, "Bundle-License"), texts));
    }

    /** Of the artifacts in a jar, the one that the file is named after is the jar itself. */
    private Library identify(String path, Attributes manifest, List<Library> libraries) {
        String file = path.substring(path.lastIndexOf('/') + 1);
        String symbolicName = header(manifest, "Bundle-SymbolicName").replaceFirst(";.*", "");
        return libraries.stream()
                .filter(library -> file.startsWith(library.artifact()))
                .max(Comparator.comparingInt(library -> library.artifact().length()))
                .or(() -> catalogue.bySymbolicName(
                        symbolicName, header(manifest, "Bundle-Version").replaceFirst("\\.v.*", "")))
                .orElseThrow(() -> new IllegalStateException(
                        path + " does not say what it is: add name." + symbolicName + " to libraries.properties"));
    }

    private static String header(Attributes manifest, String name) {
        return Objects.requireNonNullElse(manifest.getValue(name), "");
    }

    private static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
