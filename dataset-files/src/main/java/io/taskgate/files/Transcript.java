package io.taskgate.files;

import io.taskgate.model.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps a copy of the text that passes, for as long as the file may turn out to be a single record. */
final class Transcript extends BulkInput {
    private final InputStream in;
    private final int recordBytes;
    private final List<byte[]> blocks = new ArrayList<>();
    private long size;
    private boolean stopped;

    Transcript(InputStream in, int recordBytes) {
        this.in = in;
        this.recordBytes = recordBytes;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        if (read > 0 && !stopped) {
            if (size <= recordBytes) {
                blocks.add(Arrays.copyOfRange(into, offset, offset + read));
            }
            size += read;
        }
        return read;
    }

    void stop() {
        stopped = true;
        blocks.clear();
    }

    Payload text() {
        ByteBuffer text = ByteBuffer.allocate(Window.bytesKept(size, recordBytes));
        for (byte[] block : blocks) {
            text.put(block, 0, Math.min(block.length, text.remaining()));
        }
        return Payload.cut(text.array(), size);
    }
}
