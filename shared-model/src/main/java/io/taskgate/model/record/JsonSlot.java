package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * JSON that a field holds as a value, or as text: all of its string or a range of it. A fix changes {@link #value()}
 * and then calls {@link #save()}, whatever the encoding.
 */
public final class JsonSlot {
    private final Field field;
    private final @Nullable JsonSlot outer;
    private final int start;
    private final int end;
    private final JsonReading reading;
    private int savedEnd;

    private JsonSlot(Field field, @Nullable JsonSlot outer, int start, int end, Function<String, JsonReading> read) {
        this.field = field;
        this.outer = outer;
        this.start = start;
        this.end = end;
        this.savedEnd = end;
        this.reading = isText() ? read.apply(text()) : new JsonReading.Read(field.value(), List.of());
    }

    /** The outer slot is the one whose value holds the field, when that is not the record itself. */
    static JsonSlot of(Field field, @Nullable JsonSlot outer, int maxDepth) {
        return new JsonSlot(field, outer, 0, field.text().length(), text -> Json.read(text, maxDepth));
    }

    /** The same, but blank text is a loose way of giving no arguments. */
    static JsonSlot ofArguments(Field field, @Nullable JsonSlot outer, int maxDepth) {
        return new JsonSlot(
                field,
                outer,
                0,
                field.text().length(),
                text -> text.isBlank()
                        ? new JsonReading.Read(Json.object(), List.of(new JsonReading.Flaw("no braces", 0)))
                        : Json.read(text, maxDepth));
    }

    static JsonSlot inText(Field field, int start, int end, int maxDepth) {
        return new JsonSlot(field, null, start, end, text -> Json.read(text, maxDepth));
    }

    public Field field() {
        return field;
    }

    /** The pointer of the nearest place that the record itself has. */
    public String path() {
        return outer != null && outer.isText() ? outer.path() : field.path();
    }

    public boolean isText() {
        return field.value().isTextual();
    }

    public String text() {
        return field.text().substring(start, end);
    }

    /** A missing node when the text cannot be read. */
    public JsonNode value() {
        return reading instanceof JsonReading.Read read ? read.value() : MissingNode.getInstance();
    }

    /** Why the text cannot be read; null when it can. */
    public @Nullable String problem() {
        return reading instanceof JsonReading.Unreadable broken ? broken.problem() : null;
    }

    /** What is loose about text that has one reading; null when nothing is. */
    public @Nullable String flaws() {
        return reading instanceof JsonReading.Read read && !read.flaws().isEmpty() ? read.describeFlaws() : null;
    }

    /** Whether writing the value again would drop words that stand beside it. */
    public boolean hasChatter() {
        return reading instanceof JsonReading.Read read
                && read.flaws().stream().anyMatch(flaw -> flaw.kind().equals(JsonReading.Flaw.CHATTER));
    }

    /** Writes the value back as it was encoded. Of several slots in one text, save the last first. */
    public void save() {
        if (isText()) {
            String whole = field.current().asText();
            String json = Json.write(value());
            field.set(whole.substring(0, start) + json + whole.substring(savedEnd));
            savedEnd = start + json.length();
        }
        saveOuter();
    }

    /** Writes the value back as a string of JSON, or as itself. Only for a slot that is a whole field. */
    public void saveAs(boolean text) {
        field.set(text ? TextNode.valueOf(Json.write(value())) : value());
        saveOuter();
    }

    private void saveOuter() {
        if (outer != null) {
            outer.save();
        }
    }
}
