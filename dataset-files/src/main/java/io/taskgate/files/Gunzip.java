package io.taskgate.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses gzip of any number of members. The JDK's stream will not do: it silently stops at a later member that
 * is damaged or slow to arrive.
 */
final class Gunzip extends Decompressor {
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;

    private final InputStream in;
    private final ByteBuffer input = ByteBuffer.allocate(1 << 16).limit(0);
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private boolean inMember;
    private @Nullable String damage;

    Gunzip(InputStream in) {
        this.in = in;
    }

    @Override
    @Nullable
    String damage() {
        return damage;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        try {
            while (damage == null && (inMember || startMember())) {
                int count = inflate(into, offset, length);
                if (count > 0) {
                    return count;
                }
                if (inflater.finished()) {
                    endMember();
                } else if (damage == null && !hasInput()) {
                    throw new EOFException();
                }
            }
        } catch (EOFException e) {
            damage = "is a gzip file that was cut off; copy or download it again";
        } catch (ZipException e) {
            corrupt();
        }
        return -1;
    }

    @Override
    public void close() {
        inflater.end();
    }

    private int inflate(byte[] into, int offset, int length) {
        long before = inflater.getBytesWritten();
        try {
            inflater.setInput(input);
            int count = inflater.inflate(into, offset, length);
            crc.update(into, offset, count);
            return count;
        } catch (DataFormatException e) {
            corrupt();
            return (int) (inflater.getBytesWritten() - before);
        }
    }

    private boolean startMember() throws IOException {
        int first = 0;
        while (first == 0) {
            if (!hasInput()) {
                return false;
            }
            first = (int) number(1);
        }
        if (first != 0x1F || number(2) != 0x088B) {
            throw new ZipException();
        }
        long flags = number(1);
        discard(6);
        discard((flags & EXTRA) == 0 ? 0 : number(2));
        for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
            texts -= number(1) == 0 ? 1 : 0;
        }
        discard((flags & HEADER_CRC) == 0 ? 0 : 2);
        inflater.reset();
        crc.reset();
        inMember = true;
        return true;
    }

    private void endMember() throws IOException {
        inMember = false;
        if (number(4) != crc.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
            throw new ZipException();
        }
    }

    private void corrupt() {
        damage = "is a corrupt gzip file; copy or download it again";
    }

    private void discard(long count) throws IOException {
        for (long i = 0; i < count; i++) {
            number(1);
        }
    }

    private long number(int width) throws IOException {
        long value = 0;
        for (int i = 0; i < width; i++) {
            if (!hasInput()) {
                throw new EOFException();
            }
            value |= (input.get() & 0xFFL) << (8 * i);
        }
        return value;
    }

    private boolean hasInput() throws IOException {
        if (!input.hasRemaining()) {
            int read = in.read(input.array());
            input.position(0).limit(Math.max(read, 0));
        }
        return input.hasRemaining();
    }
}
