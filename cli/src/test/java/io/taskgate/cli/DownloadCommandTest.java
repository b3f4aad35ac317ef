package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadCommandTest {
    @TempDir
    Path folder;

    @Test
    void keepsTheOldFileWhenTheConnectionBreaks() throws IOException {
        Path out = Files.writeString(folder.resolve("a.jsonl"), "old");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, exchange.getRequestURI().getPath().endsWith("/records") ? 100 : 3);
            exchange.getResponseBody().write("{}\n".getBytes(UTF_8));
            exchange.getResponseBody().flush();
            exchange.close();
        });
        server.start();

        Run run;
        try {
            run = Run.of(
                    "download",
                    "--dataset",
                    "d",
                    "--out",
                    out,
                    "--server",
                    "127.0.0.1:" + server.getAddress().getPort());
        } finally {
            server.stop(0);
        }

        assertThat(run.status()).isEqualTo(ExitStatus.CANNOT_RUN);
        assertThat(run.err()).contains("The download broke off");
        assertThat(out).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.jsonl");
    }
}
