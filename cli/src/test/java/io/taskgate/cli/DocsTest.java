package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
    @Test
    void theRuleReferenceIsCurrent() {
        assertThat(Manual.ROOT.resolve("docs/rules.md"))
                .content(UTF_8)
                .withFailMessage("docs/rules.md is stale. Run: ./taskgate rules --markdown > docs/rules.md")
                .isEqualTo(Run.of("rules", "--markdown").out());
    }

    @Test
    void theDashboardsRuleCatalogueIsCurrent() {
        String catalogue = "report-service/src/main/resources/taskgate/rules.json";
        assertThat(Manual.ROOT.resolve(catalogue))
                .content(UTF_8)
                .withFailMessage("The catalogue is stale. Run: ./taskgate rules --json > " + catalogue)
                .isEqualTo(Run.of("rules", "--json").out());
    }

    @Test
    void everyProfileInTheManualCanBeUsed(@TempDir Path folder) throws IOException {
        List<String> profiles = new ArrayList<>();
        for (Path page : Manual.pages()) {
            profiles.addAll(Manual.find("(?s)```yaml\n(extends: .*?)```", Files.readString(page)));
        }

        assertThat(profiles)
                .isNotEmpty()
                .allSatisfy(yaml -> assertThat(Run.of("profiles", Files.writeString(folder.resolve("p.yaml"), yaml))
                                .err())
                        .isEmpty());
    }
}
