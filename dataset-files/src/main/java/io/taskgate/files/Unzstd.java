package io.taskgate.files;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Decompresses Zstandard of any number of frames. Its native library is loaded only when this class is used. */
final class Unzstd extends Decompressor {
    private final InputStream frames;
    private boolean sourceEnded;
    private @Nullable String damage;

    Unzstd(InputStream in) throws IOException {
        // A source that never has bytes available makes the library hand over what it has before it meets a cut.
        frames = new ZstdInputStreamNoFinalizer(new BulkInput() {
            @Override
            int readSome(byte[] into, int offset, int length) throws IOException {
                int read = in.read(into, offset, length);
                sourceEnded = read < 0;
                return read;
            }
        });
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
        try {
            return damage == null ? frames.read(into, offset, length) : -1;
        } catch (ZstdIOException e) {
            if (e.getErrorCode() == Zstd.errFrameParameterWindowTooLarge()) {
                damage = "needs more than 128 MiB to be decompressed; unpack it first with \"zstd -d --long=31\"";
            } else {
                damage = (sourceEnded ? "is a Zstandard file that was cut off" : "is a corrupt Zstandard file")
                        + "; copy or download it again";
            }
            return -1;
        }
    }

    @Override
    public void close() throws IOException {
        frames.close();
    }
}
