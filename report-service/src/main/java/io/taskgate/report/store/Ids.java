package io.taskgate.report.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.Hashing;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** Ids are 32 hexadecimal digits to users, and {@code uuid} in the database, where that takes half the room. */
public final class Ids {
    private static final Pattern DIGITS = Pattern.compile("[0-9a-f]{32}");

    private Ids() {}

    /** Empty for text that is no id. */
    public static Optional<UUID> parse(String text) {
        return DIGITS.matcher(text).matches() ? Optional.of(of(HexFormat.of().parseHex(text))) : Optional.empty();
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
