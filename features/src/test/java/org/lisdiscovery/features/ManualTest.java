package org.lisdiscovery.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the manual points to exists. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern CITED_TEST = Pattern.compile("`(\\w+(?:Test|IT))\\.(\\w+)`");

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link : matches(LINK, page)) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + " " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void everyTestThatTheRfcTableCitesExists() throws IOException {
        List<MatchResult> cited = matches(CITED_TEST, ROOT.resolve("docs/rfcs.md"));
        List<Path> sources = new ArrayList<>(files("bundles"));
        sources.addAll(files("itests/lab/src"));

        assertThat(cited)
                .isNotEmpty()
                .allSatisfy(test -> assertThat(
                                sources.stream().filter(source -> source.endsWith(test.group(1) + ".java")))
                        .as(test.group())
                        .anySatisfy(source -> assertThat(source)
                                .content(StandardCharsets.UTF_8)
                                .contains(" " + test.group(2) + "(")));
    }

    private static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs").stream())
                .filter(file -> file.toString().endsWith(".md"))
                .toList();
    }

    private static List<Path> files(String directory) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(directory))) {
            return files.toList();
        }
    }

    private static List<MatchResult> matches(Pattern pattern, Path page) throws IOException {
        return pattern.matcher(Files.readString(page)).results().toList();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
                .toList();
    }
}
