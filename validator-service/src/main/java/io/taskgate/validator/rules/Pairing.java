package io.taskgate.validator.rules;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches tool results to calls: by id where both have one, else by name, else in order. */
final class Pairing {
    /** Ways of writing a call in plain text that are not read as calls, but that a result may well answer. */
    private static final Pattern CALL_IN_PROSE = Pattern.compile(
            "(?m)<\\|?\\w{0,12}(?:call|function|python_tag)|^Action:|^\\s*+\\[[\\w. ]{1,80}\\(|[\"'](?:name|arguments)[\"']\\s*+:");

    /** A call or a result, and the turn that it is in. */
    record Unmatched<P extends Part>(Turn turn, P part) {}

    private final Map<String, Unmatched<Part.Call>> unanswered = new LinkedHashMap<>(0);
    private final Map<String, Unmatched<Part.Result>> orphans = new LinkedHashMap<>(0);

    /** Where a record has no column of tools, a call between tags may be answered by any user turn. */
    private final boolean userMayAnswer;

    Pairing(Conversation conversation) {
        userMayAnswer = conversation.tools().slot() == null;
        conversation.threads().forEach(this::follow);
    }

    Collection<Unmatched<Part.Call>> unanswered() {
        return unanswered.values();
    }

    Collection<Unmatched<Part.Result>> orphans() {
        return orphans.values();
    }

    private void follow(List<Turn> thread) {
        List<Unmatched<Part.Call>> open = new ArrayList<>(0);
        boolean answered = false;
        boolean merged = false;
        Turn caller = null;
        for (Turn turn : thread) {
            List<Part.Result> results = turn.parts(Part.Result.class);
            List<Part.Call> calls = turn.parts(Part.Call.class);
            for (Part.Result result : results) {
                answered = true;
                merged |= result.mayAnswerSeveral() && result.callId() == null;
                if (!take(open, result) && !mayHaveCalled(caller, result)) {
                    orphans.putIfAbsent(result.field().path(), new Unmatched<>(turn, result));
                }
            }
            // Parallel calls may be spread over turns that follow one another.
            if (results.isEmpty() && (calls.isEmpty() || answered)) {
                boolean all = merged;
                boolean repliedInText = answered
                        || (turn.is(Roles.USER) && (userMayAnswer || turn.text().contains("<tool_res")));
                open.stream()
                        .filter(call -> !all && !(repliedInText && call.part().style() == Part.Call.Style.INLINE))
                        .forEach(call -> unanswered.putIfAbsent(call.part().path(), call));
                open.clear();
                answered = false;
                merged = false;
            }
            calls.forEach(call -> open.add(new Unmatched<>(turn, call)));
            caller = results.isEmpty() ? turn : caller;
        }
    }

    private static boolean take(List<Unmatched<Part.Call>> open, Part.Result result) {
        for (int i = 0; i < open.size(); i++) {
            Part.Call call = open.get(i).part();
            boolean matches = (result.callId() != null && call.id() != null)
                    ? result.callId().equals(call.id())
                    : result.name() == null
                            || call.name() == null
                            || result.name().equals(call.name());
            if (matches) {
                open.remove(i);
                return true;
            }
        }
        return false;
    }

    private static boolean mayHaveCalled(@Nullable Turn caller, Part.Result result) {
        return caller != null
                && caller.is(Roles.ASSISTANT)
                && result.callId() == null
                && caller.parts(Part.Call.class).isEmpty()
                && CALL_IN_PROSE.matcher(caller.text()).find();
    }
}
