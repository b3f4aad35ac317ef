package io.taskgate.convert;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Sound records in OpenAI's spelling. Each feature is rare enough that every target gets records it can hold whole. */
public final class RandomRecords {
    private static final List<String> WORDS =
            List.of("tide", "naïve", "海", "😀", "\"q\"", "a\\b", "{input}", "x\ny", "$1", "7");

    private final Random random;
    private int serial;

    private RandomRecords(long seed) {
        random = new Random(seed);
    }

    public static ObjectNode chat(long seed) {
        return new RandomRecords(seed).conversation(true);
    }

    public static ObjectNode pair(long seed) {
        RandomRecords records = new RandomRecords(seed);
        ObjectNode pair = Json.object().set("input", records.conversation(false));
        pair.putArray("preferred_output").add(records.message("assistant"));
        pair.putArray("non_preferred_output").add(records.message("assistant"));
        return pair;
    }

    private ObjectNode conversation(boolean answered) {
        ObjectNode record = Json.object();
        ArrayNode messages = record.putArray("messages");
        if (sometimes(3)) {
            messages.add(message("system"));
        }
        for (int left = sometimes(2) ? 0 : random.nextInt(3); left >= 0; left--) {
            messages.add(question());
            if (sometimes(4)) {
                addCalls(messages);
                ObjectNode tool = record.putArray("tools")
                        .addObject()
                        .put("type", "function")
                        .putObject("function")
                        .put("name", "find");
                tool.putObject("parameters")
                        .put("type", "object")
                        .putObject("properties")
                        .putObject("q")
                        .put("type", "string");
            }
            if (left > 0 || answered) {
                messages.add(answer(left > 0));
            }
        }
        return record;
    }

    private ObjectNode question() {
        ObjectNode question = message("user");
        if (sometimes(10)) {
            ArrayNode parts = question.putArray("content");
            parts.addObject().put("type", "text").put("text", text());
            parts.addObject().put("type", "image_url").putObject("image_url").put("url", "img/" + ++serial + ".png");
        }
        return sometimes(15) ? question.put("name", "ann") : question;
    }

    private ObjectNode answer(boolean mayBeMasked) {
        ObjectNode answer = message("assistant");
        if (sometimes(10)) {
            answer.put("reasoning_content", text());
        }
        return mayBeMasked && sometimes(5) ? answer.put("weight", 0) : answer;
    }

    private void addCalls(ArrayNode messages) {
        ObjectNode caller = messages.addObject().put("role", "assistant");
        if (sometimes(2)) {
            caller.put("content", sometimes(2) ? text() : "<think>" + text() + "</think>");
        }
        List<ObjectNode> results = new ArrayList<>();
        for (int left = random.nextInt(3); left >= 0; left--) {
            String id = "c" + ++serial;
            ObjectNode call = caller.withArrayProperty("tool_calls")
                    .addObject()
                    .put("id", id)
                    .put("type", "function");
            call.putObject("function")
                    .put("name", "find")
                    .put("arguments", Json.write(Json.object().put("q", text())));
            results.add(message("tool").put("tool_call_id", id));
        }
        if (sometimes(4)) {
            Collections.reverse(results);
        }
        messages.addAll(results);
    }

    private ObjectNode message(String role) {
        return Json.object().put("role", role).put("content", text());
    }

    private String text() {
        return "Line " + ++serial + " " + WORDS.get(random.nextInt(WORDS.size())) + (sometimes(5) ? ".\n" : ".");
    }

    private boolean sometimes(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }
}
