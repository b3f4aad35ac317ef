package io.taskgate.report.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.Hashing;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;

/** Ids are 32 hexadecimal digits to users, and {@code uuid} in the database, where that takes half the room. */
public final class Ids {
    private Ids() {}

    public static boolean isId(String text) {
        return text.length() == 32 && text.chars().allMatch(c -> (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f'));
    }

    /** Empty for text that is no id. */
    public static Optional<UUID> parse(String text) {
        return isId(text) ? Optional.of(of(HexFormat.of().parseHex(text))) : Optional.empty();
    }

    public static String text(UUID id) {
        return id.toString().replace("-", "");
    }

    /** The id of some bytes within a scope, which holds no NUL. Such ids are stored, so this can never change. */
    public static UUID hash(String scope, byte[] bytes) {
        MessageDigest digest = Hashing.sha256();
        digest.update((scope + '\0').getBytes(UTF_8));
        return of(digest.digest(bytes));
    }

    private static UUID of(byte[] bytes) {
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        return new UUID(halves.getLong(), halves.getLong());
    }
}
