package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A record's top-level fields, found by the names that datasets give them, in any case, or as the user mapped them. */
public final class Columns {
    static final List<String> PROMPT = List.of("prompt", "query", "question", "problem", "input", "inputs");
    static final List<String> COMPLETION = List.of("completion", "response", "output", "solution", "answer", "targets");
    static final List<String> OUTPUT = List.of("output", "completion", "response", "answer");
    static final List<String> INPUT = List.of("input", "context");
    static final List<String> SYSTEM = List.of("system", "system_prompt");
    static final List<String> CONVERSATIONS = List.of(TaskShape.CONVERSATIONS, "conversation");
    static final List<String> TOOLS = List.of("tools", "functions");
    static final List<String> CHOSEN = List.of("chosen", "chosen_response");
    static final List<String> REJECTED = List.of("rejected", "rejected_response");
    static final List<String> PREFERRED = List.of("preferred_output", "preferred_completion");
    static final List<String> NON_PREFERRED = List.of("non_preferred_output", "non_preferred_completion");

    /** The parts that a user may map to a column of another name. */
    public static final List<String> MAPPABLE = List.of(
            "prompt",
            "completion",
            "system",
            "instruction",
            "input",
            "output",
            "history",
            "messages",
            "conversations",
            "tools",
            "chosen",
            "rejected",
            "label",
            "text");

    /** Every column that some format reads. A table's header in another case or spacing stands for one of these. */
    public static final Set<String> KNOWN = Stream.of(
                    PROMPT,
                    COMPLETION,
                    INPUT,
                    SYSTEM,
                    TOOLS,
                    MAPPABLE,
                    List.of("id", "kto_tag", "images", "videos", "audios", "request"))
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());

    private final JsonNode root;
    private final String path;
    private final Map<String, String> mapped;
    private final boolean plainKeys;

    /** A bit for each key's hash. Telling the format takes dozens of look-ups, and nearly all find nothing. */
    private final long keyBits;

    private final Map<String, Field> taken = new LinkedHashMap<>();

    Columns(JsonNode root, Map<String, String> mapped) {
        this(root, "", mapped);
    }

    Columns(JsonNode root, String path, Map<String, String> mapped) {
        this.root = root;
        this.path = path;
        this.mapped = mapped;
        boolean plain = true;
        long bits = 0;
        for (Map.Entry<String, JsonNode> member : root.properties()) {
            plain &= isPlain(member.getKey());
            bits |= 1L << member.getKey().hashCode();
        }
        this.plainKeys = plain;
        this.keyBits = plain && mapped.isEmpty() ? bits : -1L;
    }

    /** Lower-case keys cannot be another spelling of a name, which spares most records the search for one. */
    private static boolean isPlain(String key) {
        for (int at = 0; at < key.length(); at++) {
            char c = key.charAt(at);
            if ((c < 'a' || c > 'z') && c != '_') {
                return false;
            }
        }
        return true;
    }

    /**
     * Reads a user's {@code part=column} pairs.
     *
     * @throws IllegalArgumentException with a message worded to follow the name of the flag or parameter
     */
    public static Map<String, String> mapping(List<String> pairs) {
        Map<String, String> mapping = new TreeMap<>();
        for (String pair : pairs) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || sides[1].isBlank()) {
                throw new IllegalArgumentException(
                        "takes PART=COLUMN, such as prompt=ask, not " + Texts.quote(pair) + ".");
            }
            if (!MAPPABLE.contains(sides[0])) {
                throw new IllegalArgumentException(
                        "has no part " + Texts.quote(sides[0]) + ". " + Names.suggest(sides[0], MAPPABLE));
            }
            mapping.put(sides[0], sides[1]);
        }
        return mapping;
    }

    JsonNode peek(String name) {
        if ((keyBits & (1L << name.hashCode())) == 0) {
            return MissingNode.getInstance();
        }
        return plainKeys && mapped.isEmpty() ? root.path(name) : find(name).value();
    }

    boolean has(String name) {
        JsonNode value = peek(name);
        return !value.isMissingNode() && !value.isNull();
    }

    boolean hasAny(List<String> names) {
        for (int i = 0; i < names.size(); i++) {
            if (has(names.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether every field is a list of plain values, or a map from row numbers, and all are equally long. */
    boolean holdWholeColumns() {
        if (root.isEmpty() || has("messages") || hasAny(CONVERSATIONS)) {
            return false;
        }
        int rows = root.iterator().next().size();
        return rows > 0
                && root.valueStream()
                        .allMatch(column -> column.size() == rows
                                && column.valueStream().allMatch(JsonNode::isValueNode)
                                && column.propertyStream()
                                        .allMatch(cell -> cell.getKey().matches("\\d+")));
    }

    boolean isMapped(String name) {
        return mapped.containsKey(name);
    }

    /** The field, which from now on counts as part of the conversation and not as metadata. */
    Field take(String name) {
        Field field = find(name);
        if (!field.value().isMissingNode()) {
            taken.put(field.key(), field);
        }
        return field;
    }

    /** The first of these that is mapped, or else has a value that nothing has taken; failing that, the first. */
    Field take(List<String> names) {
        String name = null;
        for (int i = 0; name == null && i < names.size(); i++) {
            name = isMapped(names.get(i)) && isFree(names.get(i)) ? names.get(i) : null;
        }
        for (int i = 0; name == null && i < names.size(); i++) {
            name = has(names.get(i)) && isFree(names.get(i)) ? names.get(i) : null;
        }
        name = name == null ? names.get(0) : name;
        return isFree(name) ? take(name) : Field.exact(MissingNode.getInstance(), path, name);
    }

    private boolean isFree(String name) {
        return taken.isEmpty() || !taken.containsKey(find(name).key());
    }

    List<Field> taken() {
        return List.copyOf(taken.values());
    }

    private Field find(String name) {
        String column = mapped.get(name);
        if (column == null && mapped.containsValue(name)) {
            return Field.exact(MissingNode.getInstance(), path, name);
        }
        String key = column != null ? column : name;
        return plainKeys && column == null ? Field.exact(root, path, key) : Field.find(root, path, key);
    }
}
