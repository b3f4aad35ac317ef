package io.taskgate.curation.audit.review;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.taskgate.curation.ContentKey;
import io.taskgate.files.TextFile;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The marks that reviewers have made, one for each content. */
public final class Reviews {
    public static final Reviews NONE = new Reviews(List.of());

    private static final int SCHEMA_VERSION = 1;

    private final Map<String, Mark> marks = new LinkedHashMap<>();

    /** Where marks for one content disagree, wrong wins. */
    public Reviews(Collection<Mark> all) {
        all.forEach(mark -> marks.merge(
                mark.contentKey(), mark, (first, second) -> first.verdict() == Mark.Verdict.WRONG ? first : second));
    }

    /** Reads the files that review pages save, as from several reviewers. */
    public static Reviews read(List<Path> files) throws IOException {
        List<Mark> marks = new ArrayList<>();
        for (Path file : files) {
            JsonNode saved = parse(file);
            for (int i = 0; i < saved.path("marks").size(); i++) {
                marks.add(mark(saved.path("marks").get(i), file + ": mark " + (i + 1)));
            }
        }
        return new Reviews(marks);
    }

    private static JsonNode parse(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a directory, not a file of review marks");
        }
        JsonNode saved;
        try {
            saved = new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(TextFile.decode(Files.readAllBytes(file), file.toString()));
        } catch (MismatchedInputException joined) {
            throw new IOException(
                    file
                            + " is not a file of review marks: it holds more than one JSON value. Give each reviewer's file by itself",
                    joined);
        } catch (JsonProcessingException broken) {
            throw new IOException(file + " is not a file of review marks: it is not valid JSON", broken);
        }
        if (!saved.path("marks").isArray()) {
            throw new IOException(file + " is not a file of review marks: it has no list named marks");
        }
        if (saved.path("schema_version").asInt(SCHEMA_VERSION) > SCHEMA_VERSION) {
            throw new IOException(
                    file + " was saved by a later Taskgate; this one reads marks of version " + SCHEMA_VERSION);
        }
        return saved;
    }

    private static Mark mark(JsonNode mark, String place) throws IOException {
        String key = mark.path("content_key").asText();
        String verdict = mark.path("verdict").asText();
        if (!ContentKey.isHex(key)) {
            throw new IOException(
                    place + " needs a content_key of 32 hexadecimal digits, as the audit's sample gives it");
        }
        if (!verdict.equals("right") && !verdict.equals("wrong")) {
            throw new IOException(place + " has the verdict " + Texts.quote(verdict) + ", not right or wrong");
        }
        return new Mark(
                key,
                verdict.equals("right") ? Mark.Verdict.RIGHT : Mark.Verdict.WRONG,
                mark.path("note").textValue(),
                mark.path("id").textValue());
    }

    public Optional<Mark> of(String contentKey) {
        return Optional.ofNullable(marks.get(contentKey));
    }

    /** Such a record stays out of releases. */
    public boolean isWrong(ContentKey key) {
        return !marks.isEmpty()
                && of(key.hex())
                        .filter(mark -> mark.verdict() == Mark.Verdict.WRONG)
                        .isPresent();
    }

    public List<Mark> all() {
        return List.copyOf(marks.values());
    }
}
