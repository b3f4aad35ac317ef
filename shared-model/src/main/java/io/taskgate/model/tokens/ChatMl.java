package io.taskgate.model.tokens;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Tools;
import io.taskgate.model.record.Turn;
import java.util.ArrayList;
import java.util.List;

/** Renders turns in ChatML, with tools and calls as Hermes and Qwen templates write them. */
public final class ChatMl {
    public static final String START = "<|im_start|>";
    public static final String END = "<|im_end|>";

    /**
     * A run of the rendered text.
     *
     * @param control whether it is a control token, which counts as one
     */
    public record Segment(String text, boolean trained, boolean control) {}

    private ChatMl() {}

    /** One of the conversation's threads. With candidates, only theirs are trained; a plain text gets no template. */
    public static List<Segment> render(Conversation conversation, List<Turn> thread) {
        if (thread.size() == 1 && thread.get(0).is(Roles.DOCUMENT)) {
            return List.of(new Segment(body(thread.get(0)), true, false));
        }
        List<Segment> segments = new ArrayList<>();
        String tools = toolList(conversation.tools());
        boolean opensWithSystem = !thread.isEmpty() && thread.get(0).is(Roles.SYSTEM);
        if (!tools.isEmpty() && !opensWithSystem) {
            add(segments, Roles.SYSTEM, tools, false);
        }
        int context =
                conversation.candidates().isEmpty() ? 0 : conversation.turns().size();
        for (int i = 0; i < thread.size(); i++) {
            Turn turn = thread.get(i);
            String body = body(turn) + (i == 0 && opensWithSystem && !tools.isEmpty() ? "\n\n" + tools : "");
            add(
                    segments,
                    turn.speaker() != null ? turn.speaker() : turn.role().text(),
                    body,
                    turn.trained() && i >= context);
        }
        return segments;
    }

    private static void add(List<Segment> segments, String role, String body, boolean trained) {
        segments.add(new Segment(START, false, true));
        segments.add(new Segment(role + "\n", false, false));
        segments.add(new Segment(body, trained, false));
        segments.add(new Segment(END, trained, true));
        segments.add(new Segment("\n", false, false));
    }

    private static String toolList(Tools tools) {
        return tools.list().isEmpty() || tools.inSystemPrompt()
                ? ""
                : tools.list().stream()
                        .map(tool -> Json.write(tool.definition()))
                        .collect(joining("\n", "<tools>\n", "\n</tools>"));
    }

    /** What stands between a turn's role and its end. */
    public static String body(Turn turn) {
        return turn.parts().stream()
                .map(ChatMl::text)
                .filter(text -> !text.isEmpty())
                .collect(joining("\n"));
    }

    private static String text(Part part) {
        if (part instanceof Part.Text text) {
            boolean needsTags =
                    text.isReasoning() && !text.text().stripLeading().startsWith("<think>");
            return needsTags ? "<think>\n" + text.text() + "\n</think>" : text.text();
        }
        if (part instanceof Part.Call call) {
            String json = Json.write(Json.object().put("name", call.name()).set("arguments", call.argumentValues()));
            return call.style() == Part.Call.Style.INLINE ? "" : "<tool_call>\n" + json + "\n</tool_call>";
        }
        if (part instanceof Part.Result result) {
            return result.text();
        }
        return part instanceof Part.Media media
                ? "<" + media.kind() + ">"
                : Json.write(((Part.Data) part).field().value());
    }
}
