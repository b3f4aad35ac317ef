package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.curation.release.Origin;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the user knows of how a release's records were generated. */
final class OriginFlags {
    private static final int MOST_SETTINGS_BYTES = 1 << 20;
    private static final int DEEPEST_SETTING = 50;

    @Option(names = "--synthetic", description = "Say that models wrote the data.")
    boolean synthetic;

    @Option(names = "--no-synthetic", description = "Say that they did not.")
    boolean notSynthetic;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "A model that generated the data. Default: those that the records name.")
    List<String> models = List.of();

    @Option(
            names = "--prompt-version",
            paramLabel = "V",
            description = "A version of the generator's prompts. Default: likewise.")
    List<String> promptVersions = List.of();

    @Option(
            names = "--setting",
            paramLabel = "KEY=VALUE",
            description = "A setting of the generator, such as temperature=0.7.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--settings", paramLabel = "FILE", description = "A JSON object of such settings.")
    @Nullable
    Path settingsFile;

    @Option(names = "--cost", paramLabel = "STAGE=USD", description = "What a stage cost, such as generation=12.50.")
    Map<String, String> costs = new LinkedHashMap<>();

    Origin origin() throws IOException {
        if (synthetic && notSynthetic) {
            throw new UserError("--synthetic and --no-synthetic contradict each other.");
        }
        ObjectNode generation = settingsFile == null ? Json.object() : read(settingsFile);
        settings.forEach((key, value) -> generation.set(key, value(value)));
        putList(generation, "models", models);
        putList(generation, "prompt_versions", promptVersions);
        Map<String, BigDecimal> amounts = new LinkedHashMap<>();
        costs.forEach((stage, amount) -> amounts.put(stage, amount(stage, amount)));
        return new Origin(
                synthetic == notSynthetic ? null : synthetic,
                generation,
                List.of(),
                Map.of(),
                amounts,
                List.of(),
                List.of());
    }

    private static void putList(ObjectNode generation, String key, List<String> values) {
        if (!values.isEmpty()) {
            values.forEach(generation.putArray(key)::add);
        }
    }

    private static ObjectNode read(Path file) throws IOException {
        if (Json.read(SmallFiles.text(file, MOST_SETTINGS_BYTES), DEEPEST_SETTING) instanceof JsonReading.Read read
                && read.value() instanceof ObjectNode object) {
            return object;
        }
        throw new UserError("--settings needs a file with one JSON object; " + file + " is not that.");
    }

    /** A number or a flag where it spells one, and otherwise text. */
    private static JsonNode value(String text) {
        return text.matches("true|false|-?(0|[1-9]\\d{0,17})(\\.\\d{1,17})?")
                        && Json.read(text, 1) instanceof JsonReading.Read read
                ? read.value()
                : TextNode.valueOf(text);
    }

    private static BigDecimal amount(String stage, String text) {
        if (!text.matches("\\d{1,12}(\\.\\d{1,12})?")) {
            throw new UserError("--cost " + stage + " must be an amount such as 12.50, not " + Texts.quote(text) + ".");
        }
        return new BigDecimal(text);
    }
}
