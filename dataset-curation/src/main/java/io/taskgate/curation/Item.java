package io.taskgate.curation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Framing;
import io.taskgate.model.Heap;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.TaskRecord;
import org.jspecify.annotations.Nullable;

/**
 * One record of a corpus.
 *
 * @param id unique in the corpus, and the same at each reading: a task's id, or {@code FILE#RECORD}
 * @param raw its bytes, where they came from, and what its file says about them
 * @param profile the one that was asked for, which may choose another
 * @param history null when nothing is known
 */
public record Item(
        String id, RawRecord raw, Profile profile, @Nullable History history) {
    /**
     * A new view of the record, under the profile that applies to it; null when it is no JSON object, or too large.
     * Threads that read side by side do so inside {@link Heap#withRoomFor}.
     */
    public @Nullable TaskRecord read(Limits limits) {
        Payload payload = raw.payload();
        boolean readable = !payload.isCut()
                && payload.size() <= limits.recordBytes()
                && raw.framing() != Framing.BROKEN_ROW
                && Heap.OF_PROCESS.shortageFor(payload) == null;
        ObjectNode root = readable ? TaskRecord.objectIn(payload, limits.nestingDepth()) : null;
        return root == null
                ? null
                : new TaskRecord(root, profile.chooseFor(root), raw.context(), limits.nestingDepth());
    }
}
