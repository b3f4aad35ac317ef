package io.taskgate.authoring.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.authoring.model.Call;
import io.taskgate.authoring.model.Model;
import io.taskgate.authoring.model.ModelReply;
import io.taskgate.authoring.plan.Kind;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Answers the engine's prompts with items that pass the gates, unless it is told to go wrong. It takes the kind from a
 * word of the brief (tool, coding, rubric or harbor; otherwise chat), and the size from the brief's first number.
 * Feedback becomes a guideline, and a number in it the size. Any other prompt, such as the gateway's, is declined.
 */
public final class ScriptedModel {
    public static final String NAME = "scripted";
    public static final BigDecimal COST_OF_A_CALL = new BigDecimal("0.01");

    /** What is wrong with one written item. */
    public enum Fault {
        NONE,
        /** Readable, but the gates do not pass it. */
        BAD,
        /** When it is for always, a plan's revision is unreadable too. */
        UNREADABLE,
        /** The mid and poor answers change places. It does nothing to other kinds. */
        MISRANKED,
        /** The same words as the last sound item. */
        REPEATED
    }

    private final Queue<Fault> next = new ArrayDeque<>();
    private final List<String> prompts = new ArrayList<>();
    private Fault otherwise = Fault.NONE;
    private String lastSeed;

    /** One fault for each of the next items. */
    public synchronized ScriptedModel script(Fault... faults) {
        next.addAll(List.of(faults));
        return this;
    }

    /** Replaces the script. {@link Fault#NONE} makes the model sound again. */
    public synchronized ScriptedModel always(Fault fault) {
        next.clear();
        otherwise = fault;
        return this;
    }

    public synchronized List<String> prompts() {
        return List.copyOf(prompts);
    }

    public Model asModel() {
        return (stage, prompt, likelyTokens) -> {
            String text = reply(prompt);
            return ModelReply.of(text, new Call(stage, NAME, prompt.length() / 4, text.length() / 4, COST_OF_A_CALL));
        };
    }

    public synchronized String reply(String prompt) {
        prompts.add(prompt);
        if (prompt.startsWith("You plan datasets")) {
            return outline(block(prompt, "brief"));
        }
        if (prompt.startsWith("You design datasets")) {
            return """
                    {"axes": [{"name": "asker", "values": [{"name": "beginner", "weight": 1}, {"name": "expert", "weight": 1}]},
                              {"name": "mood", "values": [{"name": "calm", "weight": 1}, {"name": "hurried", "weight": 1}, {"name": "annoyed", "weight": 1}]}],
                     "topics": ["late deliveries", "refunds", "damaged goods", "changes of address", "invoices"],
                     "guidelines": ["The agent is brief."], "system_prompt": "You help the customers of a shop."}""";
        }
        if (prompt.startsWith("You revise the plan")) {
            return otherwise == Fault.UNREADABLE ? "No." : revision(block(prompt, "plan"), block(prompt, "feedback"));
        }
        if (prompt.startsWith("You grade one answer")) {
            return verdicts(block(prompt, "criteria"), block(prompt, "answer"));
        }
        return prompt.startsWith("You write one item") ? item(prompt) : "I cannot help with that.";
    }

    /** The text of a prompt's quoted block; empty when it has none. */
    public static String block(String prompt, String tag) {
        Matcher seal = Pattern.compile("with the code (\\w+)").matcher(prompt);
        String name = tag + "-" + (seal.find() ? seal.group(1) : "") + ">";
        int start = prompt.indexOf("<" + name);
        return start < 0 ? "" : prompt.substring(start + name.length() + 2, prompt.indexOf("\n</" + name));
    }

    static JsonNode json(String text) {
        return ((JsonReading.Read) Json.read(text, 100)).value();
    }

    private String item(String prompt) {
        Fault fault = next.isEmpty() ? otherwise : next.remove();
        if (fault == Fault.UNREADABLE) {
            return "Here is a fine item, though not in the form that you asked for.";
        }
        String seed = fault == Fault.REPEATED && lastSeed != null ? lastSeed : block(prompt, "assignment");
        if (fault == Fault.NONE || fault == Fault.REPEATED) {
            lastSeed = seed;
        }
        return new ScriptedItem(seed, fault).replyTo(prompt);
    }

    private static String outline(String brief) {
        Kind kind = Stream.of(Kind.HARBOR, Kind.RUBRIC, Kind.CODING_TASK, Kind.TOOL_CALLING)
                .filter(each ->
                        brief.toLowerCase(Locale.ROOT).contains(each.code().replaceFirst("-.*", "")))
                .findFirst()
                .orElse(Kind.CHAT);
        return Json.write(Json.object()
                .put("title", "Scripted " + kind.code() + " items")
                .put("agent", "A shop's assistant.")
                .put("goal", "Settle each question correctly.")
                .put("language", "English")
                .put("kind", kind.code())
                .put("size", firstNumber(brief).orElse("12"))
                .put("difficulty", "medium")
                .put("strictness", brief.contains("strict") ? "strict" : "standard"));
    }

    private static String revision(String plan, String feedback) {
        ObjectNode reply = Json.object();
        ObjectNode changes = reply.putObject("changes");
        changes.putArray("guidelines")
                .addAll((ArrayNode) json(plan).path("guidelines"))
                .add(feedback);
        firstNumber(feedback).ifPresent(size -> {
            changes.put("size", size);
            reply.putObject("asked").put("size", size);
        });
        return Json.write(reply);
    }

    /** A criterion is met when the answer has its last word. */
    private static String verdicts(String criteria, String answer) {
        ObjectNode reply = Json.object();
        criteria.lines().forEach(line -> {
            String word = line.substring(line.lastIndexOf(' ') + 1);
            reply.withArrayProperty("verdicts")
                    .addObject()
                    .put("id", line.substring(0, line.indexOf(':')))
                    .put("reason", answer.contains(word) ? "It names " + word : "It lacks " + word)
                    .put("passed", answer.contains(word));
        });
        return Json.write(reply);
    }

    private static Optional<String> firstNumber(String text) {
        return Pattern.compile("\\d{1,9}")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .findFirst();
    }
}
