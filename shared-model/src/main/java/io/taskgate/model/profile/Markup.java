package io.taskgate.model.profile;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.text.Names;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The fixed markup of a coding task: the prefixes of user turns and the tags around reasoning. */
public final class Markup {
    private final String thinkingPrefix;
    private final String noThinkingPrefix;
    private final String tagName;
    private final Pattern anyPrefix;
    private final Pattern anyTag;

    Markup(Setting task) {
        thinkingPrefix = prefix(task.get("thinking_prefix"));
        noThinkingPrefix = prefix(task.get("no_thinking_prefix"));
        List<String> tags = task.get("think_tags").texts();
        if (tags.isEmpty()) {
            throw task.problem("think_tags needs at least one name");
        }
        tagName = tags.get(0);
        String prefixes = "(?:" + loosely(noThinkingPrefix) + "|" + loosely(thinkingPrefix) + ")";
        anyPrefix = Pattern.compile(
                "\\*\\*" + prefixes + ":?\\*\\*:?|" + prefixes + "(?!\\((?:https?:|[#/.]))(?::(?=\\s))?",
                Pattern.CASE_INSENSITIVE);
        anyTag = Pattern.compile(
                "<(/?)(?:" + tags.stream().map(Pattern::quote).collect(joining("|")) + ") ?>",
                Pattern.CASE_INSENSITIVE);
    }

    /** The prefix of a user turn, counted from 1. */
    public String prefixOf(int turn) {
        return turn == 1 ? thinkingPrefix : noThinkingPrefix;
    }

    public String openTag() {
        return "<" + tagName + ">";
    }

    public String closeTag() {
        return "</" + tagName + ">";
    }

    public String emptyThink() {
        return openTag() + closeTag();
    }

    /** Either prefix, in any case and spacing, in bold, or with Markdown escapes. */
    public Pattern anyPrefix() {
        return anyPrefix;
    }

    /** An opening or closing tag by any of its names. Group 1 is the slash. */
    public Pattern anyTag() {
        return anyTag;
    }

    private static String prefix(Setting prefix) {
        if (Names.normalise(prefix.text()).isEmpty()) {
            throw prefix.problem(
                    "a prefix needs letters; to do without prefixes, turn the rule turn-prefix-missing off");
        }
        return prefix.text().strip();
    }

    private static String loosely(String prefix) {
        return Stream.of(prefix.split("\\s+|(?=[^\\w\\s])|(?<=[^\\w\\s])"))
                .filter(piece -> !piece.isBlank())
                .map(piece -> (piece.matches("\\w+") ? "" : "\\\\?") + Pattern.quote(piece))
                .collect(joining("[ _-]?"));
    }
}
