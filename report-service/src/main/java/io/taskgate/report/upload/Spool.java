package io.taskgate.report.upload;

import io.taskgate.model.Hashing;
import io.taskgate.service.http.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** A request's body on disk, where Parquet and zip can be read without another copy. Closing deletes it. */
record Spool(Path path) implements Closeable {

    /** Takes in the whole body and returns its SHA-256 in hexadecimal. */
    String fill(InputStream body, UploadLimits limits) throws IOException {
        MessageDigest digest = Hashing.sha256();
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(path), digest)) {
            byte[] buffer = new byte[64 << 10];
            long size = 0;
            for (int read = read(body, buffer); read > 0; read = read(body, buffer)) {
                size += read;
                limits.checkBytes(size);
                out.write(buffer, 0, read);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static int read(InputStream body, byte[] buffer) {
        try {
            return body.readNBytes(buffer, 0, buffer.length);
        } catch (IOException cutOff) {
            throw new Problem(
                    400, "The upload broke off before the file's end, and none of it was taken. Send it again.");
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
