package io.taskgate.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** Counts a file's bytes and refuses it once there are too many. */
final class BoundedInput extends BulkInput {
    private final InputStream in;
    private final String name;
    private final long maxBytes;
    private long count;

    BoundedInput(InputStream in, String name, long maxBytes) {
        this.in = in;
        this.name = name;
        this.maxBytes = maxBytes;
    }

    long count() {
        return count;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        count += Math.max(read, 0);
        if (count > maxBytes) {
            throw new UnreadableFileException(
                    name, String.format(Locale.ROOT, "holds more than the limit of %,d bytes", maxBytes));
        }
        return read;
    }
}
