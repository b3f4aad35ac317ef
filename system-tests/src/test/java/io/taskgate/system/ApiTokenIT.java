package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.service.process.Ports;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive's {@code demo} with a token, as a team would run it, and the client commands. */
class ApiTokenIT {
    private static final String TOKEN = "full-token-0123456789";
    private static final String READ_TOKEN = "read-token-0123456789";

    @TempDir
    static Path folder;

    private static Archive archive;
    private static List<Path> unpacked;
    private static Stack stack;
    private static Program demo;

    @BeforeAll
    static void start() throws IOException {
        archive = Archive.unpack(folder);
        unpacked = archive.files();
        stack = new Stack(
                archive.launcher(),
                folder,
                Map.of(
                        "TASKGATE_API_TOKEN",
                        TOKEN,
                        "TASKGATE_API_READ_TOKEN",
                        READ_TOKEN,
                        // An operator's shell may hold the settings of a cluster, which serve must leave alone.
                        "QUARKUS_HTTP_HOST",
                        "127.0.0.2",
                        "KAFKA_BOOTSTRAP_SERVERS",
                        "127.0.0.1:" + Ports.free(),
                        "KAFKA_SECURITY_PROTOCOL",
                        "SASL_SSL"));
        demo = stack.start("demo");
    }

    @AfterAll
    static void stop() throws IOException {
        stack.close();
        assertThat(demo.output() + Files.readString(stack.data.resolve("logs/taskgate.log")))
                .doesNotContain("token-0123456789");
        assertThat(archive.files())
                .as("the server writes nothing where it is installed")
                .isEqualTo(unpacked);
    }

    @Test
    void demoUsesTheTokenAndAsksOthersForIt() {
        assertThat(demo.output()).contains("3 accepted, 3 rejected", "log in with TASKGATE_API_TOKEN");
        assertThat(stack.get("/api/v1/regeneration").statusCode()).isEqualTo(401);
    }

    @Test
    void readsWithTheReadOnlyToken() throws IOException {
        client(READ_TOKEN, "download", "--dataset", "demo", "--out", "demo.jsonl")
                .endsWith(0);

        assertThat(Files.readAllLines(folder.resolve("demo.jsonl"))).hasSize(3);
        assertThat(client(READ_TOKEN, "status", "--dataset", "demo").endsWith(0))
                .contains("no-model");
    }

    @ParameterizedTest
    @CsvSource({
        "'', needs a token. Set TASKGATE_API_TOKEN",
        "old-token-0123456789, does not know the token",
        READ_TOKEN + ", is read-only"
    })
    void saysWhyALargeUploadIsRefused(String token, String advice) throws IOException {
        Path large = Files.write(folder.resolve("large.jsonl"), new byte[32 << 20]);

        Program submit = client(token, "submit", large, "--dataset", "refused");

        assertThat(submit.status()).isEqualTo(2);
        assertThat(submit.output()).contains(advice).doesNotContain("token-0123456789");
    }

    @Test
    void saysWhyARetryIsRefused() {
        Program retry = client(READ_TOKEN, "retry", "--dataset", "demo");

        assertThat(retry.status()).isEqualTo(2);
        assertThat(retry.output()).contains("TASKGATE_API_TOKEN is read-only");
    }

    private static Program client(String token, Object... args) {
        return Launcher.CHECKOUT.run(folder, Map.of("TASKGATE_SERVER", stack.url(), "TASKGATE_API_TOKEN", token), args);
    }
}
