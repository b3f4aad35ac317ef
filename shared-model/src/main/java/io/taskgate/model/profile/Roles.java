package io.taskgate.model.profile;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.text.Names;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The roles that a profile knows, and the other names that each goes by. */
public record Roles(List<String> names, Map<String, String> byAlias) {
    public static final String USER = "user";
    public static final String ASSISTANT = "assistant";

    static Roles from(Setting setting) {
        Set<String> names = new LinkedHashSet<>(List.of(USER, ASSISTANT));
        names.addAll(setting.members().keySet());
        Map<String, String> byAlias = new HashMap<>();
        for (String role : names) {
            byAlias.put(Names.normalise(role), role);
            setting.get(role).texts().forEach(alias -> byAlias.put(Names.normalise(alias), role));
        }
        return new Roles(List.copyOf(names), Map.copyOf(byAlias));
    }

    /** The role that a value means, in any case and by any alias; null when it means none. */
    public @Nullable String resolve(JsonNode value) {
        return value.isTextual() ? byAlias.get(Names.normalise(value.textValue())) : null;
    }
}
