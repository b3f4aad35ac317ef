package io.taskgate.convert;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Limits;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.tokens.ChatMl;
import java.util.List;
import java.util.Set;

/** Goes through {@link ChatMl}, so that the text is what {@code inspect} shows and token limits count. */
final class ChatMlTemplate implements Template {
    private final Profile profile = ProfileCatalog.builtIn().get("general");

    @Override
    public Rendered render(Example example, Set<Loss> losses) {
        example.reportNames(losses);
        ObjectNode record = Json.object().set("messages", TrlWriter.list(example.turns(), false));
        ChatSpelling.putTools(example, record);
        Conversation view = new TaskRecord(record, profile, Limits.DEFAULT.nestingDepth()).conversation();
        List<ChatMl.Segment> segments = ChatMl.render(view, view.turns());
        int end = segments.size();
        while (!segments.get(end - 1).trained()) {
            end--;
        }
        int start = end;
        while (segments.get(start - 1).trained()) {
            start--;
        }
        return new Rendered(text(segments.subList(0, start)), text(segments.subList(start, segments.size())));
    }

    @Override
    public boolean showsHistory() {
        return true;
    }

    private static String text(List<ChatMl.Segment> segments) {
        return segments.stream().map(ChatMl.Segment::text).collect(joining());
    }
}
