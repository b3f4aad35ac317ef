package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.taskgate.files.TextFile;
import io.taskgate.model.Payload;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a whole file or address that the user has named, up to a limit. */
final class SmallFiles {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?(\\w[\\w-]*)");

    private SmallFiles() {}

    /** The file {@code -} is standard input. */
    static byte[] read(Path file, Terminal terminal, int most) throws IOException {
        if (file.toString().equals("-")) {
            return bounded(terminal.in(), "Standard input", most);
        }
        return read(file, most);
    }

    /** The same however the file was saved. */
    static String text(Path file, int most) throws IOException {
        return TextFile.decode(read(file, most), file.toString());
    }

    private static byte[] read(Path file, int most) throws IOException {
        if (Files.isDirectory(file)) {
            throw new UserError(file + " is a directory. Give one text file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return bounded(in, file.toString(), most);
        }
    }

    /** It sends no token. The label stands for the address in messages, since a query may hold a secret. */
    static byte[] fetch(URI address, String label, int most) throws InterruptedException {
        CompletableFuture<byte[]> fetched = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build()
                .sendAsync(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofInputStream())
                .thenApplyAsync(response -> body(response, label, most));
        try {
            return fetched.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException slow) {
            throw new UserError(label + " did not arrive within a minute.", slow);
        } catch (ExecutionException failure) {
            Throwable cause = requireNonNull(failure.getCause());
            throw cause instanceof UserError known
                    ? known
                    : new UserError(
                            label + " cannot be fetched: "
                                    + requireNonNullElse(cause.getMessage(), "no connection could be made") + ".",
                            failure);
        }
    }

    private static byte[] body(HttpResponse<InputStream> response, String label, int most) {
        try (InputStream in = response.body()) {
            if (response.statusCode() != 200) {
                throw new UserError(label + " answered with status " + response.statusCode() + ".");
            }
            byte[] bytes = bounded(in, label, most);
            Matcher named = CHARSET.matcher(
                    response.headers().firstValue("Content-Type").orElse(""));
            // Servers name Latin-1 or ASCII for any file at all, so valid UTF-8 is taken for what it is.
            return named.find()
                            && Charset.isSupported(named.group(1))
                            && !Charset.forName(named.group(1)).equals(UTF_8)
                            && Payload.of(bytes).text() == null
                    ? new String(bytes, Charset.forName(named.group(1))).getBytes(UTF_8)
                    : bytes;
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    private static byte[] bounded(InputStream in, String name, int most) throws IOException {
        byte[] bytes = in.readNBytes(most + 1);
        if (bytes.length > most) {
            throw new UserError(name + " is over the limit of " + Texts.count(most, "byte") + ".");
        }
        return bytes;
    }
}
