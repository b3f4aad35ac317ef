package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandTest {
    private static final String QUESTION =
            "A baker sells twelve loaves each morning and seven each evening, so how many does she sell in a week?";
    private static final String RECORD = "{\"prompt\": \"" + QUESTION + "\", \"completion\": \"133\"}\n";
    private static final String OTHER = "{\"prompt\": \"Name a café\\u001b[2J\", \"completion\": \"The Blue Door\"}\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Run audit(Object... args) {
        return Run.of(Stream.concat(Stream.of("audit", "--no-embeddings"), Stream.of(args))
                .toArray());
    }

    @Test
    void aSoundSetPassesWithItsAccuracyUnreviewed() throws IOException {
        Run run = audit(file("a.jsonl", RECORD + OTHER));

        assertThat(run.status()).isZero();
        assertThat(run.out()).containsPattern("unreviewed +accuracy").contains("2 records audited", "no check failed");
    }

    @Test
    void aLeakFailsAndTheEvaluationSetInTheFolderIsNotAudited() throws IOException {
        file("train.jsonl", OTHER + RECORD + OTHER);
        Path test = file("test.csv", "question,answer\n\"" + QUESTION + "\",133\n");
        Path saved = folder.resolve("records.jsonl");

        Run run = audit(folder, "--against", test, "--save-records", saved);

        assertThat(run.status()).isOne();
        assertThat(run.out())
                .contains("train.jsonl:2  Has 100% of the prompt at " + test + ":2", "3 records audited")
                .doesNotContain("\u001b");
        List<JsonNode> lines = Run.jsonLines(Files.readString(saved));
        assertThat(lines).extracting(line -> line.path("group").asInt()).containsExactly(1, 2, 1);
        assertThat(Json.strings(lines.get(1).path("figures"))).contains("contamination/1");
    }

    @Test
    void standardInputAndAnotherEncodingGiveTheSameReport() throws IOException {
        Path wide = Files.writeString(folder.resolve("wide.jsonl"), (RECORD + OTHER).replace("\n", "\r\n"), UTF_16);

        String piped = Run.with(Map.of(), RECORD + OTHER, "audit", "-", "--json", "--no-embeddings")
                .out();

        assertThat(piped)
                .contains("\"records\":2")
                .isEqualTo(audit(wide, "--json").out().replace(wide.toString(), "-"));
    }

    @Test
    void marksDecideTheAccuracy() throws IOException {
        Path data = file("a.jsonl", RECORD);
        String key = Run.jsonLines(audit(data, "--json").out())
                .get(0)
                .at("/accuracy/sample/0/record/content_key")
                .asText();
        String mark = "{\"content_key\": \"%s\", \"verdict\": \"wrong\", \"note\": \"Sundays are closed\"}";

        Run run = audit(
                data,
                "--reviews",
                file(
                        "marks.json",
                        "\uFEFF{\"marks\": [" + mark.replace("%s", key) + "," + mark.replace("%s", "0".repeat(32))
                                + "]}"));

        assertThat(run.status()).isOne();
        assertThat(run.out()).contains("a.jsonl:1 is wrong: Sundays are closed");
        assertThat(run.err()).contains("leaves out 1 mark");
    }

    @Test
    void mistakesAreExplainedAndOverwriteNothing() throws IOException {
        Path data = file("a.jsonl", RECORD);

        assertThat(List.of(
                        audit(data, "--review-page", data),
                        audit(data, "--reviews", data),
                        audit(data, "--reviews", file("m.json", "{\"marks\": [{\"verdict\": \"right\"}]}")),
                        audit(data, "--against", folder.resolve("none.jsonl")),
                        audit(file("empty.jsonl", ""))))
                .allSatisfy(run -> assertThat(run.status()).isEqualTo(2))
                .zipSatisfy(
                        List.of(
                                "both an input and an output",
                                "not a file of review marks",
                                "mark 1 needs a content_key",
                                "does not exist",
                                "No records"),
                        (run, message) -> assertThat(run.err()).contains(message));
        assertThat(data).hasContent(RECORD);
    }

    @Test
    void theManualsProfileHasTheDefaults() throws IOException {
        List<Path> profiles = new ArrayList<>();
        for (Matcher block =
                        Pattern.compile("(?s)```yaml\n(.*?)```").matcher(Files.readString(Path.of("../docs/audit.md")));
                block.find(); ) {
            profiles.add(file(profiles.size() + ".yaml", block.group(1)));
        }
        ProfileCatalog catalog = ProfileCatalog.builtIn();

        assertThat(profiles)
                .extracting(path -> catalog.getOrRead(path.toString()).audit())
                .anySatisfy(settings -> assertThat(settings)
                        .usingRecursiveComparison()
                        .ignoringFields("isGiven")
                        .isEqualTo(catalog.get("general").audit()));
    }

    @Test
    void marksAreReadHoweverTheyWereSavedAndNeverInPart() throws IOException {
        Path data = file("a.jsonl", RECORD);
        String key = Run.jsonLines(audit(data, "--json").out())
                .get(0)
                .at("/accuracy/sample/0/record/content_key")
                .asText();
        String marks =
                "{\"marks\": [{\"content_key\": \"" + key + "\", \"verdict\": \"wrong\", \"note\": \"Fermé\"}]}\r\n";

        Run legacy = audit(data, "--reviews", Files.writeString(folder.resolve("legacy.json"), marks, ISO_8859_1));
        Run joined = audit(data, "--reviews", file("joined.json", "{\"marks\": []}\n" + marks));

        assertThat(legacy.out()).contains("is wrong: Fermé");
        assertThat(joined.status()).isEqualTo(ExitStatus.CANNOT_RUN);
        assertThat(joined.err()).contains("more than one JSON value");
    }

    @Test
    void namesTheFileOfEachPlaceEvenOnTheSameLine() throws IOException {
        Path first = file("a.jsonl", RECORD);
        Path second = file("b.jsonl", RECORD + RECORD);

        assertThat(audit(first, second).out()).contains(first + ":1, " + second + ":1, 2");
    }
}
