package io.taskgate.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Drops a run of one byte value from the end of a stream, however long the run is. */
final class Unpadded extends BulkInput {
    private final InputStream in;
    private final byte padding;
    private long heldBack;
    private ByteBuffer afterRun = ByteBuffer.allocate(0);
    private long owed;

    Unpadded(InputStream in, int padding) {
        this.in = in;
        this.padding = (byte) padding;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        while (!afterRun.hasRemaining()) {
            int read = in.read(into, offset, length);
            if (read < 0) {
                return -1;
            }
            int kept = read;
            while (kept > 0 && into[offset + kept - 1] == padding) {
                kept--;
            }
            if (kept == 0) {
                heldBack += read;
                continue;
            }
            owed = heldBack;
            heldBack = (long) read - kept;
            if (owed == 0) {
                return kept;
            }
            afterRun = ByteBuffer.wrap(Arrays.copyOfRange(into, offset, offset + kept));
        }
        int count = (int) Math.min(length, owed > 0 ? owed : afterRun.remaining());
        if (owed > 0) {
            Arrays.fill(into, offset, offset + count, padding);
            owed -= count;
        } else {
            afterRun.get(into, offset, count);
        }
        return count;
    }
}
