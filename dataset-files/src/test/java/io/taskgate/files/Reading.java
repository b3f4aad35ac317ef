package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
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
