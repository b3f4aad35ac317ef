package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.profile.Roles;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a record's list of turns. It need not be an object, in which case its fields are absent.
 *
 * @param number counted from 1
 * @param speaker the role that its {@code role} means, aliases resolved; null when that is none
 */
public record Turn(
        int number,
        String path,
        JsonNode node,
        Field role,
        Field content,
        Field reasoning,
        @Nullable String speaker) {

    static Turn of(int number, String listPath, JsonNode node, Roles roles) {
        String path = listPath + "/" + (number - 1);
        Field role = Field.find(node, path, "role");
        return new Turn(
                number,
                path,
                node,
                role,
                Field.find(node, path, "content"),
                Field.find(node, path, "reasoning"),
                roles.resolve(role.value()));
    }

    public boolean hasRoleAlias() {
        return speaker != null && !speaker.equals(role.text());
    }

    /** For messages, such as {@code Turn 3}. */
    public String label() {
        return "Turn " + number;
    }
}
