package io.taskgate.model.json;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.SampleTasks;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class JsonRepairPropertiesTest {
    private static final List<String> AWKWARD = List.of(
            "a", " ", "_", "!", "*", "\"", "'", "“hi”", "\\", "\\n", "\n", "\t", "//", "/*", "*/", "#", ",", ",]", ",}",
            "{", "}", "[", "]", ":", "```", "True", "é", "🚗");

    @Property(seed = "11", tries = 1000)
    void everyMixOfFlawsGivesBackTheSameValue(@ForAll("objects") JsonNode value, @ForAll long style) {
        String text = new SloppyWriter(new Random(style)).document(value);

        assertThat(Json.read(text, 200))
                .as(text)
                .isInstanceOfSatisfying(
                        JsonReading.Read.class,
                        read -> assertThat(Json.write(read.value())).as(text).isEqualTo(Json.write(value)));
    }

    @Property(seed = "12", tries = 1000)
    void noCutTextIsEverClosed(@ForAll("objects") JsonNode value, @ForAll @IntRange(min = 1, max = 99) int percent) {
        String text = Json.writeIndented(Json.array().add(value));

        assertThat(Json.read(text.substring(0, Math.max(1, text.length() * percent / 100)), 200))
                .isInstanceOf(JsonReading.Unreadable.class);
    }

    @Property(seed = "13", tries = 300)
    void anIndependentParserAgreesWithWhatIsWritten(@ForAll("objects") JsonNode value) throws IOException {
        ObjectMapper jackson = new ObjectMapper();

        assertThat(jackson.readTree(Json.oneLine(Json.writeIndented(value))))
                .isEqualTo(jackson.readTree(jackson.writeValueAsString(value)));
    }

    @Property(seed = "14", tries = 2000)
    void anyTextGivesAnAnswerAndAnyReadingIsStable(@ForAll("texts") String text) {
        JsonReading reading = Json.read("{" + text, 200);

        if (reading instanceof JsonReading.Read read) {
            assertThat(Json.read(Json.write(read.value()), 200))
                    .isEqualTo(new JsonReading.Read(read.value(), List.of()));
        } else {
            assertThat(((JsonReading.Unreadable) reading).offset()).isBetween(0, text.length() + 1);
        }
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(AWKWARD).list().ofMaxSize(8).map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<JsonNode> objects() {
        Arbitrary<JsonNode> scalars = Arbitraries.oneOf(
                texts().map(TextNode::valueOf),
                Arbitraries.of("0", "-0", "1.50", "2e-3", "true", "false", "null")
                        .map(SampleTasks::parse));
        return objectsOf(Arbitraries.recursive(
                () -> scalars,
                inner -> Arbitraries.oneOf(
                        scalars,
                        objectsOf(inner),
                        inner.list().ofMaxSize(3).map(items -> Json.array().addAll(items))),
                2));
    }

    private Arbitrary<JsonNode> objectsOf(Arbitrary<JsonNode> values) {
        return Arbitraries.maps(texts(), values)
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(members -> Json.object().setAll(members));
    }

    /** Writes JSON the ways that models, Python and chat windows do. */
    private record SloppyWriter(Random random) {
        String document(JsonNode value) {
            String json = write(value);
            return pick(json, "```json\n" + json + "\n```", "Here is the task:\n\n" + json + "\n\nHope that helps!");
        }

        private String write(JsonNode value) {
            if (value.isContainerNode()) {
                Stream<String> members = value.isArray()
                        ? value.valueStream().map(this::write)
                        : value.propertyStream()
                                .map(member -> string(member.getKey()) + ": " + write(member.getValue()));
                String inside = members.collect(joining(pick(",", ",\n  ", ", // note\n", ", /* note */ ")))
                        + (value.isEmpty() ? "" : pick("", ","));
                return value.isArray() ? "[" + inside + "]" : "{" + inside + "}";
            }
            String python = value.isNull()
                    ? "None"
                    : value.isBoolean() ? (value.asBoolean() ? "True" : "False") : value.asText();
            return value.isTextual() ? string(value.textValue()) : pick(value.asText(), python);
        }

        private String string(String text) {
            String open = pick("\"", "\"", "'", "“");
            String close = open.equals("“") ? "”" : open;
            String escaped = text.replace("\\", "\\\\")
                    .replace("\n", pick("\n", "\\n"))
                    .replace("_", pick("_", "\\_"))
                    .replace("!", pick("!", "\\!"));
            return open + (open.equals(close) ? escaped.replace(open, "\\" + open) : escaped) + close;
        }

        private String pick(String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
