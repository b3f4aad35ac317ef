package io.taskgate.files;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses Zstandard of any number of frames. The library's stream will not do: it silently stops at a later frame
 * that is cut off. The native code is loaded only when this class is used.
 */
final class Unzstd extends Decompressor {
    private static final int BLOCK_BYTES = 1 << 17;

    private final InputStream in;
    private final byte[] block = new byte[BLOCK_BYTES];
    private final ByteBuffer packed = ByteBuffer.allocateDirect(BLOCK_BYTES).limit(0);
    private final ByteBuffer plain = ByteBuffer.allocateDirect(BLOCK_BYTES).limit(0);
    private final ZstdDecompressCtx frames = new ZstdDecompressCtx();
    private boolean betweenFrames;
    private boolean ended;
    private @Nullable String damage;

    Unzstd(InputStream in) {
        this.in = in;
    }

    /** The reverse, with a checksum as the {@code zstd} command writes one. */
    static OutputStream compressing(OutputStream out) throws IOException {
        return new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
    }

    @Override
    @Nullable
    String damage() {
        return damage;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        while (!plain.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decompress();
        }
        int count = Math.min(length, plain.remaining());
        plain.get(into, offset, count);
        return count;
    }

    @Override
    public void close() {
        frames.close();
    }

    private void decompress() throws IOException {
        if (!packed.hasRemaining()) {
            packed.clear().put(block, 0, Math.max(in.read(block), 0)).flip();
        }
        boolean starved = !packed.hasRemaining();
        plain.clear();
        try {
            if (!starved || !betweenFrames) {
                betweenFrames = frames.decompressDirectByteBufferStream(plain, packed);
            }
            ended = starved && plain.position() == 0;
            if (ended && !betweenFrames) {
                damage = "is a Zstandard file that was cut off; copy or download it again";
            }
        } catch (ZstdException e) {
            ended = true;
            damage = Math.abs(e.getErrorCode()) == Zstd.errFrameParameterWindowTooLarge()
                    ? "needs more than 128 MiB to be decompressed; unpack it first with \"zstd -d --long=31\""
                    : "is a corrupt Zstandard file; copy or download it again";
        }
        plain.flip();
    }
}
