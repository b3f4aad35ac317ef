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

    public static final String SYSTEM = "system";
    public static final String TOOL = "tool";

    /** Text that is learnt as it is, outside any dialogue. */
    public static final String DOCUMENT = "document";

    /** Who speaks in a turn of this role. Formats have several roles for some speakers. */
    public static String speakerOf(String role) {
        return switch (role) {
            case "developer" -> SYSTEM;
            case "function_call", "tool_call" -> ASSISTANT;
            case "function", "observation", "tool_response", "ipython" -> TOOL;
            default -> role;
        };
    }

    public static String inShareGpt(String role) {
        return role.equals(USER) ? "human" : role.equals(ASSISTANT) ? "gpt" : role;
    }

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
        if (!value.isTextual()) {
            return null;
        }
        String exact = byAlias.get(value.textValue());
        return exact != null ? exact : byAlias.get(Names.normalise(value.textValue()));
    }
}
