package io.taskgate.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.taskgate.files.FileLayout.Compression;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's bytes after decompression, and what their start says that they are. */
final class Content implements Closeable {
    static final int HEAD_BYTES = 4096;

    private static final int TAR_MAGIC_AT = 257;

    enum Kind {
        PARQUET,
        ZIP,
        TAR,
        OTHER
    }

    private final InputStream source;
    private final String name;
    private final Compression compression;
    private final @Nullable Decompressor decompressor;
    private final PushbackInputStream bytes;
    private final ByteBudget taken;

    /** Closing this closes the source. */
    Content(InputStream source, String name) throws IOException {
        this.source = source;
        this.name = name;
        this.taken = new ByteBudget(name, Long.MAX_VALUE);
        PushbackInputStream stored = new PushbackInputStream(new BoundedInput(source, taken), 4);
        this.compression = compressionOf(peek(stored, 4));
        this.decompressor = switch (compression) {
            case NONE -> null;
            case GZIP -> new Gunzip(stored);
            case ZSTD -> new Unzstd(stored);
        };
        this.bytes = new PushbackInputStream(decompressor == null ? stored : decompressor, HEAD_BYTES);
    }

    static byte[] peek(PushbackInputStream in, int count) throws IOException {
        byte[] head = in.readNBytes(count);
        in.unread(head);
        return head;
    }

    String name() {
        return name;
    }

    Compression compression() {
        return compression;
    }

    InputStream bytes() {
        return bytes;
    }

    OptionalDouble shareRead(long fileBytes) {
        return fileBytes > 0
                ? OptionalDouble.of(Math.min(1, (double) taken.count() / fileBytes))
                : OptionalDouble.empty();
    }

    /** The next bytes, which stay to be read. */
    byte[] head() throws IOException {
        return peek(bytes, HEAD_BYTES);
    }

    Kind kind() throws IOException {
        byte[] head = head();
        String start = new String(head, ISO_8859_1);
        if (start.startsWith("ustar\0", TAR_MAGIC_AT) || start.startsWith("ustar  \0", TAR_MAGIC_AT)) {
            return Kind.TAR;
        }
        // A table's first column may be named PAR1 too.
        if (start.startsWith("PAR1")
                && IntStream.range(0, Math.min(head.length, 16)).anyMatch(i -> RecordDecoder.isControl(head[i]))) {
            return Kind.PARQUET;
        }
        return start.startsWith("PK\3\4") ? Kind.ZIP : Kind.OTHER;
    }

    /** Whether the bytes ended early, at damage in the compressed file. */
    boolean isDamaged() {
        return decompressor != null && decompressor.damage() != null;
    }

    void refuseDamage() throws UnreadableFileException {
        String damage = decompressor == null ? null : decompressor.damage();
        if (damage != null) {
            throw new UnreadableFileException(name, damage);
        }
    }

    @Override
    public void close() throws IOException {
        try (source) {
            if (decompressor != null) {
                decompressor.close();
            }
        }
    }

    private static Compression compressionOf(byte[] magic) {
        if (Bytes.startsWith(magic, 0x1F, 0x8B)) {
            return Compression.GZIP;
        }
        // Parallel compressors start with a frame that holds no data.
        boolean zstd =
                Bytes.startsWith(magic, 0x28, 0xB5, 0x2F, 0xFD) || Bytes.startsWith(magic, 0x50, 0x2A, 0x4D, 0x18);
        return zstd ? Compression.ZSTD : Compression.NONE;
    }
}
