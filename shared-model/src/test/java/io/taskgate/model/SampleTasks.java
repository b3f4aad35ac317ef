package io.taskgate.model;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Coding tasks that pass the built-in profile. The prose is filler; the same seed gives the same task. */
public final class SampleTasks {
    private static final int[] STEPS = {2, 5, 6, 3, 5, 3, 3, 4};
    private static final List<String> THINGS = List.of(
            "valve", "pump", "tank", "gauge", "relay", "inlet", "heater", "probe", "motor", "drain", "nozzle", "boiler",
            "damper", "meter", "flange");
    private static final List<String> ACTS =
            List.of("opens", "cools", "primes", "checks", "limits", "bypasses", "fills", "trips", "vents");

    private final Random random;

    private SampleTasks(long seed) {
        random = new Random(seed);
    }

    public static ObjectNode clean(long seed) {
        return new SampleTasks(seed).task(seed);
    }

    /** A turn, counted from 1. */
    public static ObjectNode turn(JsonNode task, int number) {
        return (ObjectNode) task.get("conversations").get(number - 1);
    }

    /** A copy of the first answer's parts. */
    public static ObjectNode answer(JsonNode task) {
        return (ObjectNode) parse(turn(task, 2).get("content").asText());
    }

    public static Consumer<ObjectNode> content(int turn, UnaryOperator<String> change) {
        return task -> turn(task, turn)
                .put("content", change.apply(turn(task, turn).path("content").asText()));
    }

    public static Consumer<ObjectNode> reasoning(int turn, UnaryOperator<String> change) {
        return task -> turn(task, turn)
                .put(
                        "reasoning",
                        change.apply(turn(task, turn).path("reasoning").asText()));
    }

    /** Adds text at the end of the first answer's reasoning, inside its tags. */
    public static Consumer<ObjectNode> thinking(String extra) {
        return reasoning(2, old -> old.replace("\n</think>", extra + "\n</think>"));
    }

    public static Consumer<ObjectNode> parts(Consumer<ObjectNode> change) {
        return task -> {
            ObjectNode answer = answer(task);
            change.accept(answer);
            turn(task, 2).put("content", Json.writeIndented(answer));
        };
    }

    public static Consumer<ObjectNode> part(String key, UnaryOperator<String> change) {
        return parts(answer -> answer.put(key, change.apply(answer.path(key).asText())));
    }

    public static Consumer<ObjectNode> keepTurns(int count) {
        return task -> {
            while (task.get("conversations").size() > count) {
                ((ArrayNode) task.get("conversations")).remove(count);
            }
        };
    }

    public static ObjectNode with(long seed, Consumer<ObjectNode> change) {
        ObjectNode task = clean(seed);
        change.accept(task);
        return task;
    }

    /** Fails unless the text is valid JSON. */
    public static JsonNode parse(String json) {
        if (Json.read(json, 200) instanceof JsonReading.Read read
                && read.flaws().isEmpty()) {
            return read.value();
        }
        throw new AssertionError("Not valid JSON: " + Texts.abbreviate(json, 200));
    }

    public static String code(int lines) {
        return new SampleTasks(lines).program(lines);
    }

    private ObjectNode task(long seed) {
        ObjectNode task = Json.object()
                .put("training_data_id", "TD-" + seed)
                .put("prompt_version", "v2")
                .put("model_used_generation", "sample")
                .put("knowledge_source_date", "2026-02-01")
                .put("document", "plant-manual")
                .put("task_type", "coding_task")
                .put("affected_role", "Control Engineer")
                .put("date_of_generation", "2026-03-01");
        task.putArray("key_words").add(pick(THINGS)).add("control");
        task.put("summary", prose(1))
                .put("difficulty", "80")
                .putArray("evaluation_criteria")
                .add(prose(1))
                .add(prose(1));
        ArrayNode turns = task.putArray("conversations");
        turns.addObject().put("role", "user").put("content", "[Thinking] " + prose(6));
        turns.addObject()
                .put("role", "assistant")
                .put("reasoning", think())
                .put("content", Json.writeIndented(firstAnswer()));
        for (int i = 0; i < 2; i++) {
            turns.addObject().put("role", "user").put("content", "[No Thinking] " + prose(2));
            turns.addObject()
                    .put("role", "assistant")
                    .put("reasoning", "<think></think>")
                    .put("content", prose(5));
        }
        return task;
    }

    private String think() {
        StringJoiner steps = new StringJoiner("\n\n", "<think>\n", "\n</think>");
        for (int major = 1; major <= STEPS.length; major++) {
            for (int minor = 1; minor <= STEPS[major - 1]; minor++) {
                steps.add(major + "." + minor + ". " + prose(6));
            }
        }
        return steps.toString();
    }

    private ObjectNode firstAnswer() {
        ObjectNode answer = Json.object();
        ArrayNode requirements = answer.putArray("formal_requirements");
        IntStream.rangeClosed(1, 4)
                .forEach(i -> requirements
                        .addObject()
                        .put("req_id", "REQ-" + i)
                        .put("description", prose(1))
                        .put("pass_criteria", prose(1)));
        answer.put("architecture_block", "```mermaid\nflowchart LR\n  " + pick(THINGS) + " --> controller\n```");
        answer.put("executable_code", program(330))
                .put("usage_examples", program(9))
                .put("testbench_and_mocks", program(12));
        ArrayNode criteria = answer.putArray("test_criteria");
        IntStream.range(0, 6).forEach(i -> criteria.add(prose(1)));
        return answer;
    }

    private String program(int lines) {
        return IntStream.range(0, lines)
                .mapToObj(i -> i % 3 == 0
                        ? "def " + pick(ACTS) + "_" + i + "(" + pick(THINGS) + "):"
                        : "    log(\"" + pick(THINGS) + "\\n\", level=" + random.nextInt(9999) + ", unit='kPa')")
                .collect(joining("\n"));
    }

    private String prose(int sentences) {
        return IntStream.range(0, sentences)
                .mapToObj(i -> "The " + pick(THINGS) + " " + pick(ACTS) + " the " + pick(THINGS) + " above "
                        + random.nextInt(9999) + " kPa, then " + pick(ACTS) + " its " + pick(THINGS) + ".")
                .collect(joining(" "));
    }

    private String pick(List<String> words) {
        return words.get(random.nextInt(words.size()));
    }
}
