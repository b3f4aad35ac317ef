package io.taskgate.files.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The narrowest Parquet type that holds every value seen at one place in the records. JSON text holds anything. */
final class Shape {
    /** Objects under these keys follow no schema, and a struct would pad each with the others' keys. */
    private static final Set<String> FREE_FORM =
            Set.of("arguments", "parameters", "input_schema", "output_schema", "result", "data", "metadata", "tools");

    private static final int MOST_KEYS = 64;
    private static final int MOST_FIELDS_IN_ALL = 1000;
    private static final int DEEPEST = 16;

    enum Kind {
        /** Only nulls so far. */
        NOTHING,
        BOOLEAN,
        INTEGER,
        DOUBLE,
        STRING,
        LIST,
        STRUCT,
        JSON
    }

    private final Shape root;
    private final int depth;
    private final boolean freeForm;
    private final Map<String, Shape> fields = new LinkedHashMap<>();
    private @Nullable Shape element;
    private Kind kind = Kind.NOTHING;
    private boolean hasIntegers;
    private boolean fitsDouble = true;
    private int fieldsInAll;

    /** The shape of whole records. */
    Shape() {
        this.root = this;
        this.depth = 0;
        this.freeForm = false;
    }

    private Shape(Shape parent, boolean freeForm) {
        this.root = parent.root;
        this.depth = parent.depth + 1;
        this.freeForm = freeForm;
    }

    Kind kind() {
        return kind;
    }

    /** In the order in which they were first seen. */
    Map<String, Shape> fields() {
        return fields;
    }

    Shape element() {
        if (element == null) {
            element = new Shape(this, freeForm);
        }
        return element;
    }

    boolean mixesNumbers() {
        return kind == Kind.DOUBLE && hasIntegers;
    }

    void observe(JsonNode value) {
        if (kind == Kind.JSON || (depth > 0 && isNull(value))) {
            return;
        }
        kind = widened(kindOf(value));
        if (kind == Kind.LIST) {
            value.forEach(element()::observe);
        } else if (kind == Kind.STRUCT && !observeFields(value)) {
            kind = Kind.JSON;
        }
        if (kind == Kind.JSON) {
            forget();
        }
    }

    static boolean isNull(JsonNode value) {
        return value.isNull() || value.isMissingNode();
    }

    private Kind kindOf(JsonNode value) {
        return switch (value.getNodeType()) {
            case BOOLEAN -> Kind.BOOLEAN;
            case NUMBER -> kindOfNumber(value);
            case STRING -> isUnicode(value.textValue()) ? Kind.STRING : Kind.JSON;
            case ARRAY -> depth < DEEPEST ? Kind.LIST : Kind.JSON;
            case OBJECT -> depth == 0 || (depth < DEEPEST && !freeForm && !value.isEmpty()) ? Kind.STRUCT : Kind.JSON;
            default -> Kind.JSON;
        };
    }

    private Kind kindOfNumber(JsonNode number) {
        fitsDouble = fitsDouble && (number.isInt() || Numbers.fitsDouble(number.asText()));
        if (number.isIntegralNumber()) {
            hasIntegers = true;
            return number.canConvertToLong() ? Kind.INTEGER : Kind.JSON;
        }
        return Kind.DOUBLE;
    }

    private Kind widened(Kind seen) {
        boolean numbers =
                (kind == Kind.INTEGER && seen == Kind.DOUBLE) || (kind == Kind.DOUBLE && seen == Kind.INTEGER);
        Kind wider = numbers ? Kind.DOUBLE : kind == Kind.NOTHING || kind == seen ? seen : Kind.JSON;
        return wider == Kind.DOUBLE && !fitsDouble ? Kind.JSON : wider;
    }

    private boolean observeFields(JsonNode object) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String key = member.getKey();
            Shape field = fields.get(key);
            if (field == null) {
                if (!hasRoomFor(key)) {
                    return false;
                }
                field = new Shape(this, FREE_FORM.contains(key));
                fields.put(key, field);
                root.fieldsInAll++;
            }
            field.observe(member.getValue());
        }
        return true;
    }

    /** Nested objects leave half of the fields to the records' own keys. SQL engines ignore the case of names. */
    private boolean hasRoomFor(String key) {
        if (depth == 0) {
            return fieldsInAll < MOST_FIELDS_IN_ALL && isUnicode(key);
        }
        return fields.size() < MOST_KEYS
                && root.fieldsInAll < MOST_FIELDS_IN_ALL / 2
                && !key.isEmpty()
                && isUnicode(key)
                && fields.keySet().stream().noneMatch(key::equalsIgnoreCase);
    }

    private void forget() {
        root.fieldsInAll -= fields.size();
        fields.values().forEach(Shape::forget);
        fields.clear();
        if (element != null) {
            element.forget();
        }
    }

    /** A lone surrogate has no UTF-8, but JSON can escape it. */
    private static boolean isUnicode(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (Character.isSurrogate(text.charAt(at)) && Character.isBmpCodePoint(text.codePointAt(at++))) {
                return false;
            }
        }
        return true;
    }
}
