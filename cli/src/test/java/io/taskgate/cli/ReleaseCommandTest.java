package io.taskgate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.taskgate.curation.hub.MockHub;
import io.taskgate.curation.release.Manifest;
import io.taskgate.curation.release.VersionFiles;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleaseCommandTest {
    private static final String UNANSWERED = chat(SampleChats.ASK);
    private static final String MENDABLE = chat("{'role':'human','content':'Low tide?'}", SampleChats.ANSWER);

    @TempDir
    Path folder;

    private static String chat(String... turns) {
        return SampleChats.json(SampleChats.chat(turns));
    }

    private static String chats(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> chat(
                        "{'role':'user','content':'Port " + i + ": tide?'}",
                        "{'role':'assistant','content':'" + (i * 7) + " past " + (i + 100) + ".'}"))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path version(String number) {
        return folder.resolve("out").resolve(number);
    }

    private Run release(Map<String, String> variables, String input, Object... args) {
        Stream<Object> fixed =
                Stream.of("release", "--name", "tides", "--out", folder.resolve("out"), "--no-embeddings");
        return Run.with(variables, input, Stream.concat(fixed, Stream.of(args)).toArray());
    }

    private Run release(Object... args) {
        return release(Map.of(), "", args);
    }

    private JsonNode json(String path) throws IOException {
        return SampleTasks.parse(Files.readString(folder.resolve("out").resolve(path)));
    }

    @Test
    void onlyRecordsThatPassAreReleasedAndTheRestAreCounted() throws IOException {
        Path input = write("in.jsonl", chats(10) + chats(1) + MENDABLE + "\n");

        Run strict = release(input, "--strict");
        Run run = release(input);

        assertThat(strict.status()).isEqualTo(1);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains(
                        "Released tides 1.0.0",
                        "10 records, format messages",
                        "Left out 2 records",
                        "1  did not pass: duplicate",
                        "1  did not pass: role-alias");
        assertThat(run.err())
                .contains(
                        "2 of 12 records did not pass validation, the first at " + input + ":11 (duplicate)",
                        "can mend 1");
        assertThat(json("1.0.0/tides_quality.json").path("funnel_stages").findValuesAsText("count"))
                .containsExactly("12", "10", "10");
    }

    @Test
    void nothingIsWrittenWhenNoRecordPassesOrAFileCannotBeRead() throws IOException {
        assertThat(release(write("bad.jsonl", UNANSWERED)).status()).isEqualTo(1);
        assertThat(release(write("in.jsonl", chats(3)), write("page.jsonl", "<!DOCTYPE html><html></html>"))
                        .status())
                .isEqualTo(2);
        assertThat(release(write("empty.jsonl", "")).status()).isEqualTo(2);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aRepairsDirectorySaysWhatWasMendedUntilItIsEdited() throws IOException {
        Path repaired = folder.resolve("repaired");
        Run.of("repair", write("in.jsonl", chats(4) + MENDABLE + "\n" + UNANSWERED), "--out", repaired);

        Run run = release(repaired);
        Files.writeString(repaired.resolve("accepted.jsonl"), chats(4));
        Run edited = release(repaired);

        assertThat(run.err()).doesNotContain("did not pass");
        assertThat(run.out()).contains("5 records", "Left out 1 record", "1 had been repaired and 0 regenerated");
        assertThat(json("1.0.0/version.json")
                        .at("/provenance/repairs/role-alias")
                        .asInt())
                .isOne();
        assertThat(edited.err()).contains("do not match");
        assertThat(json("1.1.0/version.json").at("/provenance/with_history").asInt())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.75", "null, ''"})
    void regenerationCountsTheCallsOnRejectedRecordsToo(String cost, String total) throws IOException {
        String call = "{\"model\":\"mender\",\"cost\":" + cost + "}";
        write("accepted.jsonl", chats(1));
        write("rejected.jsonl", "");
        write(
                "reports.jsonl",
                "{\"outcome\":\"accepted\",\"regenerations\":[" + call + "]}\n"
                        + "{\"outcome\":\"rejected\",\"reason\":\"attempts-exhausted\",\"regenerations\":[" + call + ","
                        + call + "]}\n");

        release(folder);

        assertThat(json("1.0.0/tides_quality.json").path("cost_total_usd").asText())
                .isEqualTo(total);
        assertThat(version("1.0.0/README.md")).content().contains("by mender (1)");
    }

    @Test
    void theDataIsTheSameHoweverTheInputWasSaved() throws IOException {
        String array = "\uFEFF[\r\n"
                + String.join(",\r\n", chats(12).replace(":[", ": [\r\n").split("(?<=})\n", -1))
                        .replaceFirst(",\r\n$", "")
                + "]";
        Path wide = Files.writeString(folder.resolve("wide.json"), array, StandardCharsets.UTF_16LE);

        release(Map.of(), chats(12), "-", "--format", "id-messages");
        Run.of(
                "release",
                wide,
                "--name",
                "tides",
                "--out",
                folder.resolve("other"),
                "--format",
                "id-messages",
                "--no-embeddings");

        assertThat(Run.of("diff", version("1.0.0"), folder.resolve("other")).out())
                .contains("12 unchanged", "the same, byte for byte");
    }

    @Test
    void earlierVersionsAndEvaluationSetsInTheInputsFolderAreNotInput() throws IOException {
        write("in.jsonl", chats(5));
        Path exam = write(
                "exam.jsonl",
                chat(
                        "{'role':'user','content':'Who was the first to measure the tides at Dover, and in which year was that done?'}",
                        SampleChats.ANSWER));

        release(folder, "--against", exam);
        Run again = release(folder, "--against", exam, "--bump", "patch", "--note", "Again");

        assertThat(again.out()).contains("1.0.1", ": 5 records").doesNotContain("Left out");
        assertThat(json("1.0.1/version.json").path("inputs").findValuesAsText("name"))
                .containsExactly("in.jsonl", "exam.jsonl");
        assertThat(version("1.0.1/tides_quality.json"))
                .content()
                .contains("exam.jsonl")
                .doesNotContain(folder.toString());
        assertThat(Run.of("diff", folder.resolve("out")).out()).contains("1.0.0 to 1.0.1: 0 added", "1.0.1: Again");
    }

    @Test
    void mappedColumnsKeepTheirNamesAndBecomeMessages() throws IOException {
        Path table = write("faq.csv", "Frage,Antwort\nWann ist Flut?,Um zwölf.\n");

        release(table, "--map", "prompt=Frage", "--map", "completion=Antwort");
        release(table, "--map", "prompt=Frage", "--map", "completion=Antwort", "--format", "messages");

        assertThat(json("1.0.0/train.jsonl").path("Antwort").asText()).isEqualTo("Um zwölf.");
        assertThat(json("1.0.0/version.json").path("format").asText()).isEqualTo("prompt-completion");
        assertThat(json("1.1.0/train.jsonl").at("/messages/1/content").asText()).isEqualTo("Um zwölf.");
    }

    @Test
    void verifyNamesADamagedFileAndWhatIsNotRecorded() throws IOException {
        release(write("in.jsonl", chats(10)), "--model", "m", "--setting", "temperature=0.70");
        Run intact = Run.of("verify", version("1.0.0"));
        Files.writeString(version("1.0.0/test.jsonl"), "{}\n", StandardOpenOption.APPEND);
        Files.delete(version("1.0.0/README.md"));

        Run damaged = Run.of("verify", folder.resolve("out"));

        assertThat(intact.status()).isZero();
        assertThat(intact.out())
                .contains("tides 1.0.0 is intact", "the version of the generator's prompts")
                .doesNotContain("temperature", "the model");
        assertThat(damaged.status()).isEqualTo(1);
        assertThat(damaged.out()).contains("changed: test.jsonl", "missing: README.md");
        assertThat(Run.of("verify", folder).status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--split=80/10 | add up to 100",
                "--bump=huge | major, minor or patch",
                "--format=mesages | messages",
                "--cost=generation=$3 | an amount such as",
                "--language=English | two or three small letters",
                "--drop-contaminated | --against FILE",
                "--per-turn | supervised format"
            })
    void aMistakeIsNamed(String flag, String said) throws IOException {
        Run run = release(write("in.jsonl", chats(1)), flag);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(said).doesNotContain("bug");
    }

    @Test
    void aMirrorThatFailsLeavesTheReleaseAndCanBeFinishedLater() throws IOException {
        Path input = write("in.jsonl", chats(10));
        try (MockHub hub = new MockHub()) {
            Map<String, String> wrongToken = new HashMap<>(hub.variables());
            wrongToken.put("TASKGATE_HUB_TOKEN", "hf_wrong");

            Run refused = release(wrongToken, "", input);
            Run again = Run.with(hub.variables(), "", "mirror", version("1.0.0"));
            Run second = release(hub.variables(), "", input);
            Files.writeString(version("1.1.0/train.jsonl"), "");

            assertThat(refused.status()).isZero();
            assertThat(refused.err()).contains("was not mirrored", "taskgate mirror");
            assertThat(again.out()).contains("Mirrored to mock-user/tides as v1.0.0");
            assertThat(hub.files("mock-user/tides", "v1.0.0").get("train.parquet"))
                    .isEqualTo(Files.readAllBytes(version("1.0.0/train.parquet")));
            assertThat(second.err()).contains("as v1.1.0");
            assertThat(Run.with(hub.variables(), "", "mirror", version("1.1.0")).status())
                    .isEqualTo(1);
        }
    }

    @Test
    void aGeneratorsKeyStaysOutOfTheReleaseWhateverItsForm() throws IOException {
        Path settings = Files.writeString(
                folder.resolve("settings.json"),
                "{\"servers\": [{\"apiKey\": \"9f8e7d6c5b4a\"}], \"eos_token\": \"</s>\"}",
                StandardCharsets.UTF_16);

        release(write("in.jsonl", chats(3)), "--settings", settings, "--setting", "password=open-sesame");

        assertThat(json("1.0.0/version.json").path("generation"))
                .hasToString(
                        "{\"servers\":[{\"apiKey\":\"********\"}],\"eos_token\":\"</s>\",\"password\":\"********\"}");
    }

    @Test
    void aCopyThatBreaksOffLeavesNothingAndSaysThatTheReleaseStands() throws IOException {
        release(write("in.jsonl", chats(3)));
        Manifest manifest = Manifest.read(VersionFiles.in(version("1.0.0")));
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write('#');
            exchange.getResponseBody().flush();
            exchange.close();
        });
        server.start();
        Terminal silent = new Terminal(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                false,
                false);
        ApiClient api = new ApiClient("127.0.0.1:" + server.getAddress().getPort(), new ApiToken(Optional.empty()));

        try {
            assertThatThrownBy(() -> new ServedReleases(new ServedDataset(api, "tides", silent))
                            .copy(manifest, folder.resolve("copies")))
                    .hasMessageContaining("1.0.0 was released in the service, but not copied");
        } finally {
            server.stop(0);
        }
        assertThat(folder.resolve("copies")).isEmptyDirectory();
    }
}
