package io.taskgate.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in a bundle's metadata, which refuses to be read as the wrong type. Null counts as absent.
 *
 * @param where the words after "is invalid", such as {@code " on line 3"}
 * @param path for example {@code files[0].split}; empty for the whole value
 */
record Key(String file, String where, String path, JsonNode value) {

    boolean isPresent() {
        return !value.isMissingNode() && !value.isNull();
    }

    /** A member of this object, which may itself be absent. */
    Key get(String name) throws UnreadableFileException {
        require(!isPresent() || value.isObject(), "an object");
        return new Key(file, where, path.isEmpty() ? name : path + "." + name, value.path(name));
    }

    List<Key> elements() throws UnreadableFileException {
        require(value.isArray(), "a list");
        return IntStream.range(0, value.size())
                .mapToObj(i -> new Key(file, where, path + "[" + i + "]", value.get(i)))
                .toList();
    }

    List<Key> optionalElements() throws UnreadableFileException {
        return isPresent() ? elements() : List.of();
    }

    String text() throws UnreadableFileException {
        require(value.isTextual(), "text");
        if (Texts.isBlank(value.textValue())) {
            throw invalid("is empty");
        }
        return value.textValue();
    }

    @Nullable
    String optionalText() throws UnreadableFileException {
        return isPresent() ? text() : null;
    }

    @Nullable
    Long optionalCount() throws UnreadableFileException {
        if (!isPresent()) {
            return null;
        }
        if (!value.isIntegralNumber() || !value.canConvertToLong() || value.longValue() < 0) {
            throw invalid("must be a whole number from 0, but is " + Texts.abbreviate(Json.write(value), 60));
        }
        return value.longValue();
    }

    String oneOf(String... choices) throws UnreadableFileException {
        if (!List.of(choices).contains(text())) {
            throw refuse("but must be " + (choices.length > 1 ? "one of " : "") + String.join(", ", choices));
        }
        return text();
    }

    void optionalOneOf(String... choices) throws UnreadableFileException {
        if (isPresent()) {
            oneOf(choices);
        }
    }

    /** The file that this path names. */
    Folder.File fileIn(Folder folder) throws IOException {
        Folder.Entry entry = folder.find(text());
        if (entry instanceof Folder.Absent absent) {
            throw refuse("which " + absent.problem());
        }
        return (Folder.File) entry;
    }

    /** Quotes the text and says what is wrong with it. */
    UnreadableFileException refuse(String reason) {
        return invalid("is " + Texts.quote(value.asText()) + ", " + reason);
    }

    private void require(boolean met, String type) throws UnreadableFileException {
        if (!met) {
            throw invalid(isPresent() ? "must be " + type + ", but is " + Json.typeOf(value) : "is missing");
        }
    }

    private UnreadableFileException invalid(String problem) {
        return new UnreadableFileException(
                file, "is invalid" + where + ": " + (path.isEmpty() ? "it" : path) + " " + problem);
    }
}
