package io.taskgate.report.store;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.Zstd;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The column {@code content.packed}. The embedded PostgreSQL has only its own compression, which is far slower. */
@Singleton
public class Packing {
    /** PostgreSQL leaves a shorter row as it is. */
    private static final int SHORTEST = 1900;

    /** Packing holds two more copies, which the heap may not have room for. */
    private static final int LONGEST = 4 << 20;

    private static final int QUICKEST_LEVEL = 1;

    private final boolean enabled;

    Packing(StorageConfig config) {
        this.enabled = config.compress() && loads();
    }

    /** Its native code cannot run from every temporary directory. */
    private static boolean loads() {
        try {
            return Zstd.defaultCompressionLevel() > 0;
        } catch (LinkageError unavailable) {
            return false;
        }
    }

    /** Empty for bytes that should be stored as they are. */
    public Optional<byte[]> pack(byte[] bytes) {
        return enabled && bytes.length >= SHORTEST && bytes.length <= LONGEST
                ? Optional.of(Zstd.compress(bytes, QUICKEST_LEVEL)).filter(packed -> packed.length < bytes.length)
                : Optional.empty();
    }

    /** A row's text, from its two columns. */
    public static byte[] unpack(byte @Nullable [] bytes, byte @Nullable [] packed) {
        return packed == null
                ? requireNonNull(bytes)
                : Zstd.decompress(packed, Math.toIntExact(Zstd.getFrameContentSize(packed)));
    }
}
