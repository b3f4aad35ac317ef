package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.profile.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed record, as rules and fixes see it. It is not thread-safe; after an edit, take a new view. */
public final class TaskRecord {
    private final ObjectNode root;
    private final Profile profile;
    private final int maxDepth;
    private final Format format;
    private final Field turnList;
    private final List<Turn> turns = new ArrayList<>();
    private @Nullable CodingTask codingTask;

    public TaskRecord(ObjectNode root, Profile profile, int maxDepth) {
        this.root = root;
        this.profile = profile;
        this.maxDepth = maxDepth;
        this.format = Format.of(root, profile);
        this.turnList = field(format.turnsKey());
        if (turnList.value().isArray()) {
            turnList.value()
                    .forEach(node -> turns.add(Turn.of(turns.size() + 1, turnList.path(), node, profile.roles())));
        }
    }

    /** The record that a JSON value holds: itself when it is an object, or the only element of a list. */
    public static @Nullable ObjectNode objectIn(JsonNode value) {
        return (value.isArray() && value.size() == 1 ? value.get(0) : value) instanceof ObjectNode object
                ? object
                : null;
    }

    public ObjectNode root() {
        return root;
    }

    public Profile profile() {
        return profile;
    }

    public Format format() {
        return format;
    }

    public Field field(String name) {
        return Field.find(root, "", name);
    }

    public Field turnList() {
        return turnList;
    }

    /** Empty when the list of turns is absent or not a list. */
    public List<Turn> turns() {
        return Collections.unmodifiableList(turns);
    }

    /** Only for profiles with a {@code task} section. */
    public CodingTask codingTask() {
        if (codingTask == null) {
            codingTask = new CodingTask(this, profile.task().orElseThrow(), maxDepth);
        }
        return codingTask;
    }
}
