package io.taskgate.validator.rules;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.JsonSlot;
import io.taskgate.model.record.NullPadding;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Tools;
import io.taskgate.model.record.Turn;
import io.taskgate.model.text.Texts;
import io.taskgate.validator.schema.SchemaCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tool call, held against the tool that it names.
 *
 * @param tool null when no tool of that name is declared
 * @param unreadable why the call or its arguments are not usable JSON, as the end of a sentence; null when they are
 */
record CheckedCall(
        Turn turn,
        Part.Call call,
        Tools.@Nullable Tool tool,
        @Nullable String unreadable,
        SchemaCheck.Result schema) {
    private static final SchemaCheck.Result NOTHING = new SchemaCheck.Result(List.of(), List.of());

    static List<CheckedCall> all(Conversation conversation) {
        List<CheckedCall> checked = new ArrayList<>(0);
        for (Turn turn : conversation.allTurns()) {
            for (Part.Call call : turn.parts(Part.Call.class)) {
                Tools.Tool tool = conversation.tools().find(call.name()).orElse(null);
                String unreadable = unreadable(call);
                checked.add(new CheckedCall(
                        turn,
                        call,
                        tool,
                        unreadable,
                        tool == null || unreadable != null ? NOTHING : check(call, tool)));
            }
        }
        return checked;
    }

    /** Such as {@code Turn 4's call of "search"}. */
    String label() {
        return turn.label() + "'s call" + (call.name() == null ? "" : " of " + Texts.quote(call.name()));
    }

    String argumentsPath() {
        return call.arguments() == null ? call.path() : call.arguments().path();
    }

    /** Whether it is valid JSON as it stands. */
    boolean isValidJson() {
        return unreadable == null
                && Stream.of(call.source(), call.arguments()).allMatch(slot -> slot == null || slot.flaws() == null);
    }

    private static @Nullable String unreadable(Part.Call call) {
        JsonSlot source = call.source();
        JsonSlot arguments = call.arguments();
        if (source != null && (source.problem() != null || source.hasChatter())) {
            return "is not valid JSON: " + requireNonNullElse(source.problem(), "there are words beside it");
        }
        if (arguments == null) {
            return "is " + Json.typeOf(call.node()) + ", not an object with a name and arguments";
        }
        if (call.name() == null) {
            return "names no tool";
        }
        if (arguments.problem() != null || arguments.hasChatter()) {
            return "has arguments that are not valid JSON: "
                    + requireNonNullElse(arguments.problem(), "there are words beside them");
        }
        return call.argumentValues().isObject()
                ? null
                : "has " + Json.typeOf(call.argumentValues()) + " for its arguments, not an object";
    }

    /** As the arguments will be without any padding, which is a finding of its own. */
    private static SchemaCheck.Result check(Part.Call call, Tools.Tool tool) {
        if (Json.isEmpty(tool.schema())) {
            return NOTHING;
        }
        JsonNode arguments = call.argumentValues().deepCopy();
        if (call.style() != Part.Call.Style.INLINE) {
            NullPadding.inArguments(arguments, tool.schema()).forEach(NullPadding.Padding::remove);
        }
        return SchemaCheck.of(tool.schema()).check(arguments);
    }
}
