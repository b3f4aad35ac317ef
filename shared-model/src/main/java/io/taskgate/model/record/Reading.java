package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.RecordContext;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the readers of one record share. */
final class Reading {
    final Roles roles;
    final int maxDepth;
    final Map<String, String> assetUris;
    final List<Conversation.Flaw> flaws = new ArrayList<>(0);
    final List<Conversation.Encoded> encoded = new ArrayList<>(0);

    Reading(Roles roles, int maxDepth, RecordContext context) {
        this.roles = roles;
        this.maxDepth = maxDepth;
        this.assetUris = context.bundle() == null ? Map.of() : context.bundle().assetUris();
    }

    void flaw(String path, String issue) {
        flaws.add(new Conversation.Flaw(path, issue));
    }

    void wrongType(String path, String what, JsonNode value, String expected) {
        flaw(path, what + " is " + Json.typeOf(value) + ", not " + expected);
    }

    /** The field's value; or, when it is text that spells a value of the wanted kind, that value. */
    JsonNode decoded(Field field, Predicate<JsonNode> wanted) {
        String text = field.text();
        int start = Texts.skipSpace(text, 0);
        if (text.startsWith("[", start) || text.startsWith("{", start)) {
            JsonSlot slot = JsonSlot.of(field, null, maxDepth);
            if (!slot.hasChatter() && wanted.test(slot.value())) {
                encoded.add(new Conversation.Encoded(field, slot.value()));
                return slot.value();
            }
        }
        return field.value();
    }

    /** An id or a name: text or a number that is not blank. */
    static @Nullable String label(JsonNode value) {
        return (value.isTextual() || value.isNumber()) && !Texts.isBlank(value.asText()) ? value.asText() : null;
    }
}
