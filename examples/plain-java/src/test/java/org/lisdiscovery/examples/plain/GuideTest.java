package org.lisdiscovery.examples.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Each piece of code in the guide follows a link to the file that it is taken from. */
class GuideTest {
    private static final Path GUIDE = Path.of("../../docs/embedding.md");
    private static final Pattern CODE = Pattern.compile("(?s)```(?:java|xml|manifest)\n(.*?)```");
    private static final Pattern LINK = Pattern.compile("]\\((\\.\\./examples/[^)]+)\\)");

    @Test
    void theGuidesCodeIsTheExamples() throws IOException {
        String guide = Files.readString(GUIDE);
        List<MatchResult> blocks = CODE.matcher(guide).results().toList();

        assertThat(blocks).isNotEmpty();
        for (MatchResult block : blocks) {
            String file = LINK.matcher(guide)
                    .region(0, block.start())
                    .results()
                    .reduce((earlier, later) -> later)
                    .orElseThrow()
                    .group(1);
            assertThat(Files.readString(GUIDE.resolveSibling(file)))
                    .as(file)
                    .containsIgnoringWhitespaces(block.group(1));
        }
    }
}
