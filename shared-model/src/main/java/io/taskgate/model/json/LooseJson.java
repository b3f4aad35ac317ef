package io.taskgate.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.json.JsonReading.Cause;
import io.taskgate.model.json.LooseInput.Stop;
import io.taskgate.model.text.Texts;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the one object or array in a text, and decides whether what surrounds it is only a wrapper. */
final class LooseJson {
    /** More than this around the JSON is too much to throw away as chatter. */
    private static final int MOST_CHATTER = 1_000;

    private static final int MOST_CHATTER_BY_A_FENCE = 4_000;

    /** White space and comments, bounded so that the search for a start stays linear. */
    private static final String GAP = "(?:[\\s\\h]++|(?://|#)[^\\n]{0,200}+|/\\*[^*]{0,200}+\\*/){0,20}+";

    /** An opening that prose, such as {@code [1]} or {@code {name}}, would not have. */
    private static final Pattern START = Pattern.compile("(?:\\\\?\\[" + GAP + ")?\\\\?\\{" + GAP + "[\"'“”„‘]"
            + "|(?m:^)\\h*+(?:\\[" + GAP + ")?\\{" + GAP + "(?:\\w++\\s*+:|\\})"
            + "|\\A\\s*+(?:\\{|\\[" + GAP + "(?:[\\[{\"]|\\z))");

    private static final Pattern MEMBER = Pattern.compile("[\"”']\\s*:\\s*[\"“'\\[{\\d]");
    private static final Pattern FENCE = Pattern.compile("`{3,}|~{3,}");

    private LooseJson() {}

    static JsonReading read(String text, int maxDepth, boolean guessQuotes) {
        Matcher start = START.matcher(text);
        if (!start.find()) {
            return new JsonReading.Unreadable(Cause.NO_JSON, "it holds no JSON object", 0, MissingNode.getInstance());
        }
        int first = start.start();
        LooseInput in = new LooseInput(text, first);
        LooseParser parser = new LooseParser(in, maxDepth, guessQuotes);
        try {
            JsonNode value = parser.read();
            if (start.find(in.at)) {
                throw new Stop(Cause.SEVERAL_VALUES, "more JSON follows the first value", start.start());
            }
            checkWrapper(in, first);
            return new JsonReading.Read(value, in.flaws());
        } catch (Stop stop) {
            return new JsonReading.Unreadable(stop.why, stop.problem, stop.offset, parser.salvage());
        }
    }

    /** Where each value starts, by its pointer, as far as the text can be read. */
    static Map<String, Integer> offsets(String text, int maxDepth) {
        Map<String, Integer> offsets = new HashMap<>();
        Matcher start = START.matcher(text);
        try {
            new LooseParser(new LooseInput(text, start.find() ? start.start() : 0), maxDepth, false)
                    .notingOffsetsIn(offsets)
                    .read();
        } catch (Stop fault) {
            // What lies behind a fault has no place of its own.
        }
        return offsets;
    }

    private static void checkWrapper(LooseInput in, int start) throws Stop {
        int after = Texts.skipSpace(in.text, in.at);
        String lead = Texts.strip(in.text.substring(0, start));
        String trail = Texts.strip(in.text.substring(after));
        if (trail.equals(",")) {
            in.flaw(LooseInput.TRAILING_COMMA, after);
            trail = "";
        }
        if (!trail.isEmpty() && ",:\"".indexOf(trail.charAt(0)) >= 0) {
            throw new Stop(Cause.AMBIGUOUS, "it closes too early, and more of it follows", after);
        }
        boolean fenced = FENCE.matcher(trail).lookingAt()
                && FENCE.matcher(lead.substring(lead.lastIndexOf('\n') + 1).strip())
                        .lookingAt();
        checkChatter(in, lead, Texts.skipSpace(in.text, 0), fenced);
        checkChatter(in, trail, after, fenced);
        if (in.flaws().isEmpty()) {
            in.flaw("unusual white space", 0);
        }
    }

    /** A closed fence leaves no doubt where the JSON ends, whatever is said around it. */
    private static void checkChatter(LooseInput in, String chatter, int offset, boolean fenced) throws Stop {
        long fences = FENCE.matcher(chatter).results().count();
        if (chatter.length() > (fenced ? MOST_CHATTER_BY_A_FENCE : MOST_CHATTER) || fences > 1) {
            throw new Stop(Cause.AMBIGUOUS, "the text around the JSON is too much to be a wrapper", offset);
        }
        if (!fenced
                && (MEMBER.matcher(chatter).find() || !balanced(chatter, '{', '}') || !balanced(chatter, '[', ']'))) {
            throw new Stop(Cause.AMBIGUOUS, "pieces of JSON lie outside its outer brackets", offset);
        }
        if (fences > 0) {
            in.flaw("a code fence", offset);
        }
        if (!chatter.isEmpty() && !chatter.matches("(?:`{3,}|~{3,})\\h*\\w*")) {
            in.flaw(JsonReading.Flaw.CHATTER, offset);
        }
    }

    private static boolean balanced(String text, char open, char close) {
        return text.chars().map(c -> c == open ? 1 : c == close ? -1 : 0).sum() == 0;
    }
}
