package io.taskgate.model.record;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Heap;
import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import io.taskgate.model.RecordContext;
import io.taskgate.model.profile.Profile;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each record the format of its file's first valid record, and the user's column names. Use it in input order. */
public final class FileFormats {
    private final Profile profile;
    private final Map<String, String> columns;
    private final int maxDepth;
    private String file = "";
    private RecordContext context = RecordContext.NONE;

    /** {@code profile} is the one that was asked for. */
    public FileFormats(Profile profile, Map<String, String> columns, Limits limits) {
        this.profile = profile.choose(List::isEmpty);
        this.columns = columns;
        this.maxDepth = limits.nestingDepth();
    }

    public RawRecord tag(RawRecord record) {
        if (record.context().bundle() != null || profile.task().isPresent()) {
            return record;
        }
        if (!record.source().file().equals(file)) {
            file = record.source().file();
            context = new RecordContext(null, columns, null);
        }
        if (context.fileFormat() == null && Heap.OF_PROCESS.shortageFor(record.payload()) == null) {
            context = Heap.OF_PROCESS.withRoomFor(
                    record.payload(), () -> new RecordContext(validFormatOf(record), columns, null));
        }
        return record.with(context);
    }

    private @Nullable String validFormatOf(RawRecord record) {
        ObjectNode root = TaskRecord.objectIn(record.payload(), maxDepth);
        if (root == null) {
            return null;
        }
        TaskRecord view = new TaskRecord(root, profile, context, maxDepth);
        Conversation conversation = view.conversation();
        boolean answered = conversation.objective() != Conversation.Objective.SUPERVISED
                || !profile.rules().get("no-answer").isPresent()
                || conversation.turns().stream().anyMatch(Turn::trained);
        return view.format() != Format.UNKNOWN && conversation.flaws().isEmpty() && answered
                ? view.format().code()
                : null;
    }
}
