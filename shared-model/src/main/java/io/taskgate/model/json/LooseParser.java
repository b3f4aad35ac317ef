package io.taskgate.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.JsonReading.Cause;
import io.taskgate.model.json.LooseInput.Stop;
import io.taskgate.model.text.Texts;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one value of faulty JSON. It never adds a bracket, quote or comma, since where one belongs is a guess. */
final class LooseParser {
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][+-]?\\d+)?");

    /** What follows the quote that really ends a value: the next member, or closing brackets. */
    private static final String CLOSERS = "(?:,\\s*+)?[}\\]]\\s*+(?:[}\\]]|,\\s*+[\"{\\[]|```|\\z)";

    private static final Pattern AFTER_MEMBER =
            Pattern.compile("\\s*+(?:,\\s*+\"[\\w -]{1,100}+\"\\s*+:|" + CLOSERS + ")");
    private static final Pattern AFTER_ELEMENT = Pattern.compile("\\s*+(?:,\\s*+[\"{\\[]|" + CLOSERS + ")");

    /** Bounds the memory that pointers take. */
    private static final int DEEPEST_NOTED = 8;

    private final LooseInput in;
    private final LooseStrings strings;
    private final int maxDepth;
    private final boolean guessQuotes;
    private JsonNode root = MissingNode.getInstance();
    private @Nullable Map<String, Integer> offsets;

    LooseParser(LooseInput in, int maxDepth, boolean guessQuotes) {
        this.guessQuotes = guessQuotes;
        this.in = in;
        this.strings = new LooseStrings(in);
        this.maxDepth = maxDepth;
    }

    LooseParser notingOffsetsIn(Map<String, Integer> byPointer) {
        offsets = byPointer;
        return this;
    }

    JsonNode read() throws Stop {
        value(0, "", AFTER_MEMBER, node -> root = node);
        strings.checkDoubtfulEscapes();
        return root;
    }

    /** All that was read before a {@link Stop}; containers join their parent as soon as they open. */
    JsonNode salvage() {
        return root;
    }

    private void value(int depth, String pointer, Pattern afterString, Consumer<JsonNode> parent) throws Stop {
        char c = in.peekToken();
        if (offsets != null && depth <= DEEPEST_NOTED) {
            offsets.put(pointer, in.at);
        }
        if ((c == '{' || c == '[') && depth == maxDepth) {
            throw new Stop(Cause.TOO_DEEP, "it nests deeper than " + Texts.count(maxDepth, "level"), in.at);
        }
        if (c == '{') {
            ObjectNode object = Json.object();
            parent.accept(object);
            for (boolean more = opens('}'); more; more = continues('}')) {
                String key = key(object);
                value(depth + 1, child(pointer, depth, key), AFTER_MEMBER, node -> object.set(key, node));
            }
        } else if (c == '[') {
            ArrayNode array = Json.array();
            parent.accept(array);
            for (boolean more = opens(']'); more; more = continues(']')) {
                value(depth + 1, child(pointer, depth, array.size()), AFTER_ELEMENT, array::add);
            }
        } else {
            parent.accept(
                    LooseStrings.opensString(c)
                            ? TextNode.valueOf(strings.read(guessQuotes ? afterString : null))
                            : literal());
        }
    }

    private String child(String pointer, int depth, Object key) {
        return offsets == null || depth >= DEEPEST_NOTED
                ? ""
                : Json.pointer(pointer, Texts.abbreviate(key.toString(), 100));
    }

    private boolean opens(char close) throws Stop {
        in.at++;
        return !takes(close);
    }

    private boolean continues(char close) throws Stop {
        if (takes(close)) {
            return false;
        }
        int comma = in.at;
        if (!takes(',')) {
            throw unexpected("a comma or " + close);
        }
        if (takes(close)) {
            in.flaw(LooseInput.TRAILING_COMMA, comma);
            return false;
        }
        return true;
    }

    private boolean takes(char token) throws Stop {
        boolean found = in.peekToken() == token;
        in.at += found ? 1 : 0;
        return found;
    }

    private String key(ObjectNode object) throws Stop {
        boolean quoted = LooseStrings.opensString(in.peekToken());
        int start = in.at;
        if (!quoted && !Character.isJavaIdentifierStart(in.peek())) {
            throw unexpected("a key");
        }
        if (!quoted) {
            in.flaw("keys without quotes");
        }
        String key = quoted ? strings.read(null) : word();
        if (!takes(':')) {
            throw unexpected("a colon");
        }
        if (object.has(key)) {
            throw new Stop(Cause.AMBIGUOUS, "the key " + Texts.quote(key) + " is given twice", start);
        }
        return key;
    }

    private JsonNode literal() throws Stop {
        int start = in.at;
        String word = word();
        if (word.equals("True") || word.equals("False") || word.equals("None")) {
            in.flaw("Python literals", start);
        }
        return switch (word) {
            case "true", "True" -> BooleanNode.TRUE;
            case "false", "False" -> BooleanNode.FALSE;
            case "null", "None" -> NullNode.getInstance();
            default -> number(word, start);
        };
    }

    private JsonNode number(String word, int start) throws Stop {
        if (NUMBER.matcher(word).matches()) {
            return SpeltNumber.of(word);
        }
        in.at = start;
        throw word.isEmpty() ? unexpected("a value") : in.ambiguous(Texts.quote(word) + " is not a JSON value");
    }

    private String word() throws Stop {
        int start = in.at;
        while (Character.isLetterOrDigit(in.peek()) || "_$+-.".indexOf(in.peek()) >= 0) {
            in.at++;
        }
        return in.text.substring(start, in.at);
    }

    private Stop unexpected(String expected) {
        if (in.text.startsWith("```", in.at)) {
            return new Stop(Cause.CUT_OFF, "its code fence closes before its brackets do", in.at);
        }
        int before = Texts.skipSpaceBack(in.text, in.at) - 1;
        boolean afterString = before >= 0 && LooseStrings.opensString(in.text.charAt(before));
        return in.ambiguous("expected " + expected + " but found "
                + Texts.quote(Character.toString(in.text.codePointAt(in.at)))
                + (afterString ? "; a quote inside a string may not be escaped" : ""));
    }
}
