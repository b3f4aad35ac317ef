package io.taskgate.report.upload;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.taskgate.model.Hashing;
import io.taskgate.service.http.Problem;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** A request's body on disk. The system frees the file when it is closed, even if the process is killed. */
final class Spool implements Closeable {
    private final FileChannel file;

    Spool(Path directory) throws IOException {
        Path path = Files.createTempFile(Files.createDirectories(directory), "taskgate-upload", null);
        file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    }

    /** Takes in the whole body and returns its SHA-256 in hexadecimal. */
    String fill(InputStream body, UploadLimits limits) throws IOException {
        MessageDigest digest = Hashing.sha256();
        OutputStream out = new DigestOutputStream(Channels.newOutputStream(file), digest);
        byte[] buffer = new byte[64 << 10];
        long size = 0;
        for (int read = read(body, buffer); read > 0; read = read(body, buffer)) {
            size += read;
            limits.checkBytes(size);
            out.write(buffer, 0, read);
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

    /** The content from its start, for one reader at a time. Closing the stream leaves the spool open. */
    InputStream open() throws IOException {
        return new FilterInputStream(Channels.newInputStream(file.position(0))) {
            @Override
            public void close() {}
        };
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
