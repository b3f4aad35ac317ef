package io.taskgate.model.record;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One turn, from a list of messages or from a column. An entry that is no object has absent fields and no parts.
 *
 * @param number counted from 1
 * @param label how a message names it, such as {@code Turn 3} or {@code The output}
 * @param role absent when the turn's place implies it
 * @param usualRole how this format spells the role that is meant; null when no known role is
 * @param speaker one of the constants of {@link Roles}, or a role of the profile's own; null when unknown
 * @param trained whether the loss covers it
 */
public record Turn(
        int number,
        String label,
        String path,
        JsonNode node,
        Field role,
        Field content,
        Field reasoning,
        @Nullable String usualRole,
        @Nullable String speaker,
        List<Part> parts,
        boolean trained) {

    /** Without the cost of a stream, for checks that run on every record. */
    public static boolean any(List<Turn> turns, Predicate<Turn> test) {
        for (Turn turn : turns) {
            if (test.test(turn)) {
                return true;
            }
        }
        return false;
    }

    public boolean is(String who) {
        return who.equals(speaker);
    }

    public boolean hasRoleAlias() {
        return usualRole != null && !role.isAbsent() && !usualRole.equals(role.text());
    }

    public <P extends Part> List<P> parts(Class<P> kind) {
        List<P> found = new ArrayList<>(0);
        for (Part part : parts) {
            if (kind.isInstance(part)) {
                found.add(kind.cast(part));
            }
        }
        return found;
    }

    /** Its words, without reasoning, calls or results. */
    public String text() {
        if (parts.size() == 1 && parts.get(0) instanceof Part.Text only && !only.isReasoning()) {
            return only.text();
        }
        return parts(Part.Text.class).stream()
                .filter(part -> !part.isReasoning())
                .map(Part.Text::text)
                .collect(joining("\n"));
    }

    /** Whether it says nothing. Reasoning alone is no answer, while a tool may rightly return an empty string. */
    public boolean isEmpty() {
        for (Part part : parts) {
            if (!saysNothing(part)) {
                return false;
            }
        }
        return true;
    }

    private static boolean saysNothing(Part part) {
        return part instanceof Part.Text text
                ? text.isReasoning() || Texts.isBlank(text.text()) || isOnlyThought(text.text())
                : part instanceof Part.Result result
                        && !result.anyJson()
                        && result.field().isAbsent();
    }

    private static boolean isOnlyThought(String text) {
        int close = text.startsWith("<think>", Texts.skipSpace(text, 0)) ? text.indexOf("</think>") : -1;
        return close >= 0 && Texts.skipSpace(text, close + "</think>".length()) == text.length();
    }
}
