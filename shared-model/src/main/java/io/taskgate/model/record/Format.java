package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.RecordContext;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.profile.TaskShape;
import java.util.List;

/** The layouts of record that Taskgate reads. */
public enum Format {
    CODING_TASK("coding-task"),
    MESSAGES("messages"),
    SHAREGPT("sharegpt"),
    ALPACA("alpaca"),
    PROMPT_COMPLETION("prompt-completion"),
    TEXT("text"),
    OPENAI_PREFERENCE("openai-preference"),
    TRL_PREFERENCE("trl-preference"),
    SHAREGPT_PREFERENCE("sharegpt-preference"),
    ALPACA_PREFERENCE("alpaca-preference"),
    UNPAIRED("kto"),
    SOURCE_BACKED("source-backed"),
    BUNDLE("bundle"),
    RUBRIC("rubric"),
    HARBOR("harbor"),
    UNKNOWN("unknown");

    private final String code;

    Format(String code) {
        this.code = code;
    }

    /** The name in reports. */
    public String code() {
        return code;
    }

    /** A profile with a {@code task} section reads every record as a coding task. */
    public static Format of(JsonNode root, Profile profile, RecordContext context) {
        return of(new Columns(root, context.columns()), profile, context);
    }

    /** The most particular layout that fits. A column that is null does not count, since Arrow pads rows with those. */
    static Format of(Columns columns, Profile profile, RecordContext context) {
        if (profile.task().isPresent()) {
            return CODING_TASK;
        }
        if (context.bundle() != null) {
            return BUNDLE;
        }
        if (columns.has("training_data_id") && columns.has(TaskShape.CONVERSATIONS)) {
            return CODING_TASK;
        }
        if (columns.has(HarborTask.NAME) && columns.has(HarborTask.FILES)) {
            return HARBOR;
        }
        if (columns.peek("request").isObject()) {
            return SOURCE_BACKED;
        }
        if (columns.has("query")
                && (columns.peek("golden").isObject() || columns.peek("rubric").has("sections"))) {
            return RUBRIC;
        }
        if (columns.hasAny(Columns.PREFERRED) || columns.hasAny(Columns.NON_PREFERRED)) {
            return OPENAI_PREFERENCE;
        }
        Format plain = plain(columns);
        if (hasCandidate(columns, Columns.CHOSEN) || hasCandidate(columns, Columns.REJECTED)) {
            return plain == SHAREGPT ? SHAREGPT_PREFERENCE : plain == ALPACA ? ALPACA_PREFERENCE : TRL_PREFERENCE;
        }
        boolean labelled = (UNPAIRED.code.equals(context.fileFormat())
                        && !columns.peek("label").isMissingNode())
                || columns.has("kto_tag")
                || Conversation.asFlag(columns.peek("label")) != null;
        return labelled && plain != TEXT && plain != UNKNOWN && plain != BUNDLE ? UNPAIRED : plain;
    }

    /** The layout of the conversation itself, whatever stands beside it. */
    static Format plain(Columns columns) {
        if (columns.has("messages")) {
            boolean documents = false;
            for (JsonNode turn : columns.peek("messages")) {
                documents |= Roles.DOCUMENT.equals(turn.path("role").textValue());
            }
            return documents || columns.peek("candidates").path(0).has("messages") ? BUNDLE : MESSAGES;
        }
        if (columns.hasAny(Columns.CONVERSATIONS)) {
            return SHAREGPT;
        }
        if (columns.has("instruction") && !columns.isMapped("prompt")) {
            return ALPACA;
        }
        if (columns.hasAny(Columns.PROMPT) && (columns.hasAny(Columns.COMPLETION) || !columns.has("text"))) {
            return PROMPT_COMPLETION;
        }
        return columns.has("text") ? TEXT : UNKNOWN;
    }

    private static boolean hasCandidate(Columns columns, List<String> names) {
        for (String name : names) {
            if (columns.has(name) && !columns.peek(name).isBoolean()) {
                return true;
            }
        }
        return false;
    }
}
