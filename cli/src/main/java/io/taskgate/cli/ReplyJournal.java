package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The replies that have been paid for, one JSON line each, on disk before they are used. Lines are only ever added, and
 * one that a crash tore is passed over. Memory holds only where each line is. It is thread-safe.
 */
final class ReplyJournal implements Closeable {
    private static final int VERSION = 1;
    private static final String SUFFIX = ".taskgate-journal";

    /** A reply and when it came, which a record may state and so must be the same on every run. */
    record Entry(Reply reply, Instant time) {}

    private record Span(long start, int length) {}

    private final Path path;
    private final RandomAccessFile file;
    private final Map<String, Span> lines = new HashMap<>();

    static Path in(Path directory) {
        return directory.resolve(SUFFIX);
    }

    static Path beside(Path file) {
        return file.resolveSibling("." + file.getFileName() + SUFFIX);
    }

    ReplyJournal(Path path) throws IOException {
        Path folder = requireNonNull(path.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), "rw");
        try {
            if (file.getChannel().tryLock() == null) {
                throw new UserError("Another run is using " + path + "; both would pay for the same records.");
            }
            index();
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    synchronized Optional<Entry> get(String key) throws IOException {
        Span span = lines.get(key);
        if (span == null) {
            return Optional.empty();
        }
        byte[] line = new byte[span.length()];
        file.seek(span.start());
        file.readFully(line);
        return Optional.of(decode(parse(line)));
    }

    synchronized void add(String key, Entry entry) throws IOException {
        byte[] line = (Json.write(encode(key, entry)) + "\n").getBytes(UTF_8);
        long start = file.length();
        file.seek(start);
        file.write(line);
        file.getFD().sync();
        lines.put(key, new Span(start, line.length));
    }

    /** Once the replies are in the files themselves. */
    void discard() throws IOException {
        Files.deleteIfExists(path);
    }

    @Override
    public synchronized void close() throws IOException {
        try (file) {
            if (file.length() == 0) {
                discard();
            }
        }
    }

    private void index() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] block = new byte[1 << 16];
        long start = 0;
        for (int count = file.read(block); count >= 0; count = file.read(block)) {
            int from = 0;
            for (int at = 0; at < count; at++) {
                if (block[at] == '\n') {
                    line.write(block, from, at + 1 - from);
                    note(line.toByteArray(), start);
                    start += line.size();
                    line.reset();
                    from = at + 1;
                }
            }
            line.write(block, from, count - from);
        }
        if (line.size() > 0) {
            note(line.toByteArray(), start);
            file.write('\n');
        }
    }

    private void note(byte[] line, long start) {
        JsonNode json = parse(line);
        if (json.path("version").asInt(VERSION) != VERSION) {
            throw new UserError(
                    path + " is from another version of Taskgate. Use that one, or delete the file to pay again.");
        }
        if (json.has("key")) {
            lines.put(json.get("key").asText(), new Span(start, line.length));
        }
    }

    private static JsonNode parse(byte[] line) {
        return Json.read(new String(line, UTF_8), 2) instanceof JsonReading.Read read
                        && read.flaws().isEmpty()
                ? read.value()
                : MissingNode.getInstance();
    }

    private static ObjectNode encode(String key, Entry entry) {
        Usage usage = entry.reply().used().orElseThrow();
        ObjectNode json = Json.object()
                .put("version", VERSION)
                .put("key", key)
                .put("time", entry.time().getEpochSecond())
                .put("model", usage.model())
                .put("input_tokens", usage.inputTokens())
                .put("output_tokens", usage.outputTokens());
        if (entry.reply() instanceof Reply.Complete complete) {
            return json.put("text", complete.text());
        }
        return entry.reply() instanceof Reply.Unusable unusable
                ? json.put("unusable", unusable.problem())
                : json.put("declined", ((Reply.Declined) entry.reply()).reason());
    }

    private static Entry decode(JsonNode json) {
        Usage usage = new Usage(
                json.path("model").asText(),
                json.path("input_tokens").asLong(),
                json.path("output_tokens").asLong());
        Reply reply = json.has("text")
                ? new Reply.Complete(json.get("text").asText(), null, usage)
                : json.has("unusable")
                        ? new Reply.Unusable(json.get("unusable").asText(), usage)
                        : new Reply.Declined(json.path("declined").asText(), usage);
        return new Entry(reply, Instant.ofEpochSecond(json.path("time").asLong()));
    }
}
