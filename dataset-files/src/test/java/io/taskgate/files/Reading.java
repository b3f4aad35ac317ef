package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Reads test input to its end. */
final class Reading {
    private Reading() {}

    static List<RawRecord> records(InputStream in, String name, Limits limits) throws IOException {
        try (RecordReader reader = RecordReader.open(in, name, limits)) {
            List<RawRecord> records = new ArrayList<>();
            drain(reader, records);
            return records;
        }
    }

    static List<RawRecord> records(byte[] file, String name) throws IOException {
        return records(new ByteArrayInputStream(file), name, Limits.DEFAULT);
    }

    static List<RawRecord> records(String file, String name) throws IOException {
        return records(file.getBytes(UTF_8), name);
    }

    static List<RawRecord> records(Path path, String name) throws IOException {
        try (RecordReader reader = RecordReader.open(path, name, Limits.DEFAULT, Long.MAX_VALUE)) {
            List<RawRecord> records = new ArrayList<>();
            drain(reader, records);
            return records;
        }
    }

    /** Reads to the end for the sake of what that throws, and keeps the records before it. */
    static void drain(byte[] file, String name, long maxBytes, List<RawRecord> into) throws IOException {
        try (RecordReader reader = RecordReader.open(new ByteArrayInputStream(file), name, Limits.DEFAULT, maxBytes)) {
            drain(reader, into);
        }
    }

    /** JSON written with single quotes, for tables of cases. */
    static String json(String text) {
        return text.replace('\'', '"');
    }

    static JsonNode tree(String json) {
        return ((JsonReading.Read) Json.read(json, 200)).value();
    }

    static byte[] written(FileType type, List<JsonNode> records) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (RecordWriter writer = RecordWriter.open(file, type)) {
            for (JsonNode record : records) {
                writer.write(record);
            }
            writer.finish();
        }
        return file.toByteArray();
    }

    static byte[] parquet(String... records) throws IOException {
        return written(
                FileType.PARQUET,
                Stream.of(records).map(Reading::json).map(Reading::tree).toList());
    }

    static void drain(RecordReader reader, List<RawRecord> into) throws IOException {
        for (RawRecord record; (record = reader.next()) != null; ) {
            into.add(record);
        }
    }

    static FileLayout layout(byte[] file, String name) throws IOException {
        try (RecordReader reader = RecordReader.open(new ByteArrayInputStream(file), name, Limits.DEFAULT)) {
            drain(reader, new ArrayList<>());
            return reader.layout();
        }
    }

    static List<String> texts(List<RawRecord> records) {
        return records.stream().map(record -> record.payload().text()).toList();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(file)) {
            out.write(content);
        }
        return file.toByteArray();
    }

    static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    /** A stream that gives a few bytes at a time and never says that more are available, like a slow pipe. */
    static InputStream trickle(byte[] file, int step) {
        InputStream in = new ByteArrayInputStream(file);
        return new BulkInput() {
            @Override
            int readSome(byte[] into, int offset, int length) throws IOException {
                return in.read(into, offset, Math.min(length, step));
            }
        };
    }
}
