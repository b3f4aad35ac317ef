package io.taskgate.model.record;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The readings that a rule and its fix share for records of any format, so that they agree on what is fixable. */
public final class Edits {
    private Edits() {}

    /** Fields that should hold text, and hold a number, a flag, a list or an object. */
    public static List<Field> nonText(Turn turn) {
        List<Field> fields = new ArrayList<>(0);
        for (Part part : turn.parts()) {
            Field field = part instanceof Part.Text text
                    ? text.field()
                    : part instanceof Part.Result result && !result.anyJson() ? result.field() : null;
            if (part instanceof Part.Call call && call.source() != null) {
                field = call.source().field();
            }
            if (field != null && !field.isTextOrAbsent() && !fields.contains(field)) {
                fields.add(field);
            }
        }
        return fields;
    }

    /** JSON in a string that is loosely written and has one reading, last first so that each can be saved in turn. */
    public static List<JsonSlot> looseJson(Conversation conversation) {
        List<Part.Call> calls = conversation.calls();
        if (calls.isEmpty() && conversation.tools().slot() == null) {
            return List.of();
        }
        List<JsonSlot> slots = new ArrayList<>(Stream.concat(
                        Stream.ofNullable(conversation.tools().slot()),
                        calls.stream().flatMap(call -> Stream.of(call.source(), call.arguments())))
                .filter(slot -> slot != null && slot.flaws() != null && !slot.hasChatter())
                .distinct()
                .toList());
        Collections.reverse(slots);
        return slots;
    }

    /**
     * Arguments and lists of tools that are a string where the trainer wants a value, or the other way round.
     *
     * @param wanted {@code string} or {@code value} under each of {@code arguments} and {@code tools}
     */
    public static List<JsonSlot> encodedOtherwise(Conversation conversation, Setting wanted) {
        // Inline calls are plain text to a trainer.
        Stream<JsonSlot> arguments = conversation.calls().stream()
                .filter(call -> call.style() != Part.Call.Style.INLINE
                        && (call.source() == null || !call.source().hasChatter()))
                .flatMap(call -> Stream.ofNullable(call.arguments()))
                .filter(slot -> slot.value().isObject() && differs(slot, wanted.get("arguments")));
        Stream<JsonSlot> tools = Stream.ofNullable(conversation.tools().slot())
                .filter(slot -> slot.value().isArray() && differs(slot, wanted.get("tools")));
        return Stream.concat(arguments, tools).toList();
    }

    private static boolean differs(JsonSlot slot, Setting form) {
        return form.isPresent()
                && !slot.hasChatter()
                && slot.isText() != form.text().equals("string");
    }

    /** Whether the second turn only goes on where the first left off. Calls and results rightly follow one another. */
    public static boolean repeatsRole(Turn first, Turn second) {
        return first.speaker() != null
                && second.is(first.speaker())
                && !first.is(Roles.DOCUMENT)
                && Stream.concat(first.parts().stream(), second.parts().stream())
                        .noneMatch(part -> part instanceof Part.Call || part instanceof Part.Result);
    }

    /** Media columns with a plural name that hold one path in place of a list. */
    public static List<Field> loneMedia(Conversation conversation) {
        return conversation.media().values().stream()
                .filter(field -> field.name().endsWith("s") && !Texts.isBlank(field.text()))
                .filter(field -> conversation.encoded().stream()
                        .noneMatch(encoded -> encoded.field().equals(field)))
                .toList();
    }

    /** The user turns that a conversation ends on, when an answer remains without them and they can be removed. */
    public static List<Turn> trailingUserTurns(Conversation conversation) {
        List<Turn> turns = conversation.turns();
        int kept = turns.size();
        while (kept > 0
                && turns.get(kept - 1).is(Roles.USER)
                && !turns.get(kept - 1).role().isAbsent()) {
            kept--;
        }
        return turns.subList(0, kept).stream().anyMatch(Turn::trained) ? turns.subList(kept, turns.size()) : List.of();
    }

    /** Whether two neighbours are plain text in one list, and differ in nothing else. */
    public static boolean canMerge(Turn first, Turn second) {
        return first.content().value().isTextual()
                && second.content().value().isTextual()
                && first.parts().size() == 1
                && second.parts().size() == 1
                && first.number() + 1 == second.number()
                && listOf(first).equals(listOf(second))
                && first.node() instanceof ObjectNode one
                && second.node() instanceof ObjectNode other
                && one.deepCopy()
                        .without(first.content().key())
                        .equals(other.deepCopy().without(second.content().key()));
    }

    /** Takes a turn out of its list. Of several, remove the last first. */
    public static void remove(TaskRecord record, Turn turn) {
        if (record.root().at(listOf(turn)) instanceof ArrayNode list) {
            list.remove(turn.number() - 1);
        }
    }

    private static String listOf(Turn turn) {
        return turn.path().substring(0, turn.path().lastIndexOf('/'));
    }
}
