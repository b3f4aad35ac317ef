package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Payload;
import io.taskgate.model.RecordContext;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.TaskShape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed record, as rules and fixes see it. It is not thread-safe; after an edit, take a new view. */
public final class TaskRecord {
    private final ObjectNode root;
    private final Profile profile;
    private final RecordContext context;
    private final int maxDepth;
    private final Format format;
    private final Conversation conversation;
    private @Nullable CodingTask codingTask;

    public TaskRecord(ObjectNode root, Profile profile, int maxDepth) {
        this(root, profile, RecordContext.NONE, maxDepth);
    }

    public TaskRecord(ObjectNode root, Profile profile, RecordContext context, int maxDepth) {
        this.root = root;
        this.profile = profile;
        this.context = context;
        this.maxDepth = maxDepth;
        Columns columns = new Columns(root, context.columns());
        this.format = Format.of(columns, profile, context);
        this.conversation = new ConversationReader(columns, profile, context, maxDepth).read(format);
    }

    /** The record that a JSON value holds: itself when it is an object, or the only element of a list. */
    public static @Nullable ObjectNode objectIn(JsonNode value) {
        return (value.isArray() && value.size() == 1 ? value.get(0) : value) instanceof ObjectNode object
                ? object
                : null;
    }

    /** The same for a record's bytes, valid or loosely written; null also when they cannot be read. */
    public static @Nullable ObjectNode objectIn(Payload record, int maxDepth) {
        String text = record.isCut() ? null : record.json();
        return text != null && Json.read(record, text, maxDepth) instanceof JsonReading.Read read
                ? objectIn(read.value())
                : null;
    }

    public ObjectNode root() {
        return root;
    }

    public Profile profile() {
        return profile;
    }

    public RecordContext context() {
        return context;
    }

    public Format format() {
        return format;
    }

    public Conversation conversation() {
        return conversation;
    }

    public Field field(String name) {
        return Field.find(root, "", name);
    }

    /** Where a coding task, or a record with messages, keeps its turns. */
    public Field turnList() {
        return field(format == Format.CODING_TASK || format == Format.SHAREGPT ? TaskShape.CONVERSATIONS : "messages");
    }

    /** Those of the conversation, without any candidate's. */
    public List<Turn> turns() {
        return conversation.turns();
    }

    /** The keys that a loader looks up exactly, and that are misspelt in case or separators. */
    public List<Field> misspeltFields() {
        List<Field> misspelt = new ArrayList<>(0);
        for (Field field : profile.task().isPresent() ? codingTask().fields() : conversation.columns()) {
            if (field.isMisspelt()
                    && (profile.task().isPresent() || field.name().matches("messages|conversations"))) {
                misspelt.add(field);
            }
        }
        for (Turn turn : conversation.allTurns()) {
            addIfMisspelt(turn.role(), turn, misspelt);
            addIfMisspelt(turn.content(), turn, misspelt);
            addIfMisspelt(turn.reasoning(), turn, misspelt);
        }
        return misspelt;
    }

    private static void addIfMisspelt(Field field, Turn turn, List<Field> misspelt) {
        if (field.isMisspelt() && turn.node().isObject() && field.path().startsWith(turn.path() + "/")) {
            misspelt.add(field);
        }
    }

    /** Only for profiles with a {@code task} section. */
    public CodingTask codingTask() {
        if (codingTask == null) {
            codingTask = new CodingTask(this, profile.task().orElseThrow(), maxDepth);
        }
        return codingTask;
    }
}
