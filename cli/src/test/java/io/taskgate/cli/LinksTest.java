package io.taskgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinksTest {
    @ParameterizedTest
    @MethodSource("io.taskgate.cli.Manual#pages")
    void everyRelativeLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
        assertThat(links(page)).allSatisfy(link -> {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length == 2) {
                assertThat(anchors(target)).as("the headings of %s", target).contains(parts[1]);
            }
        });
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        Path readme = Manual.ROOT.resolve("README.md");

        assertThat(links(readme))
                .map(readme::resolveSibling)
                .containsAll(Manual.pages().stream()
                        .filter(page -> !page.equals(readme))
                        .toList());
    }

    private static List<String> links(Path page) throws IOException {
        return Manual.find("]\\((?![a-z]+:)([^)\\s]+)\\)", prose(page).replaceAll("`[^`\n]*`", ""));
    }

    /** As GitHub makes them from headings. */
    private static List<String> anchors(Path page) throws IOException {
        return Manual.find("(?m)^#+ (.*)", prose(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("(?U)[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?ms)^```.*?^```$", "");
    }
}
