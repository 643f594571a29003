package org.lisdiscovery.notices;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the jars do not say about themselves, from {@code libraries.properties}. */
final class Catalogue {
    private static final Pattern APACHE =
            Pattern.compile("https?://www\\.apache\\.org/licenses/LICENSE-2\\.0(\\.txt)?|Apache-2\\.0");

    private final Properties facts = new Properties();

    Catalogue() throws IOException {
        try (InputStream in = Catalogue.class.getResourceAsStream("libraries.properties")) {
            facts.load(in);
        }
    }

    /** Identifies a jar that has no {@code pom.properties}. */
    Optional<Library> bySymbolicName(String symbolicName, String version) {
        return Optional.ofNullable(facts.getProperty("name." + symbolicName)).map(name -> Library.of(name, version));
    }

    /** Returns the libraries that this one embeds without their {@code pom.properties}. */
    List<Library> hiddenIn(Library library) {
        return Stream.of(facts.getProperty("embeds." + library.artifact(), "").split(" +"))
                .filter(name -> !name.isEmpty())
                .map(name -> Library.of(name, ""))
                .toList();
    }

    /** Returns an SPDX expression. Any licence but Apache's has conditions that somebody must read first. */
    String licence(Library library, ShippedJar jar) {
        boolean declaresApache = library.group().equals(jar.library().group())
                && APACHE.matcher(jar.declaredLicence()).matches();
        return byGroup("licence.", library)
                .or(() -> declaresApache ? Optional.of("Apache-2.0") : Optional.empty())
                .orElseThrow(() -> new IllegalStateException("the licence of " + library + " in " + jar.path()
                        + " is unknown: add licence." + library.group() + " to libraries.properties"));
    }

    Optional<String> note(Library library) {
        return byGroup("note.", library);
    }

    /** The longest group wins: {@code org.apache} stands for {@code org.apache.felix} too. */
    private Optional<String> byGroup(String kind, Library library) {
        return Stream.iterate(
                        library.group(),
                        group -> !group.isEmpty(),
                        group -> group.substring(0, Math.max(0, group.lastIndexOf('.'))))
                .flatMap(group -> Stream.ofNullable(facts.getProperty(kind + group)))
                .findFirst();
    }
}
