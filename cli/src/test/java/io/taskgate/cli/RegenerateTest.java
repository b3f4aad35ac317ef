package io.taskgate.cli;

import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static io.taskgate.cli.MockModel.saying;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegenerateTest {
    private final MockModel model = new MockModel();

    @TempDir
    Path folder;

    @BeforeEach
    void answerEachQuestion() {
        IntStream.rangeClosed(1, 6).forEach(n -> model.on("Question " + n, saying("Answer " + n + ".")));
    }

    @AfterEach
    void stop() {
        model.close();
    }

    @Test
    void keepsInputOrderAndReportsWhatEachRecordCost() throws IOException {
        model.on("Question 1", saying("Answer 1.").withFixedDelay(300));
        write(asked(1), answered(2), asked(3), asked(4));

        Run run = repair();

        assertThat(run.status()).isZero();
        assertThat(lines("accepted.jsonl")).containsExactly(answered(1), answered(2), answered(3), answered(4));
        assertThat(lines("reports.jsonl").get(0))
                .contains(
                        "\"regenerations\":[{\"scope\":\"answer\",\"model\":\"writer-1\",\"input_tokens\":1000,\"output_tokens\":100,\"cost\":0.002}]");
        assertThat(run.out())
                .contains("3 after regeneration", "3 model calls: 3,000 input and 300 output tokens, cost 0.0060.");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void givesUpAfterThreeAttemptsAndARerunIsFree() throws IOException {
        model.on("Question 1", saying("[INST]"));
        write(asked(1), asked(2));
        repair();
        List<String> reports = lines("reports.jsonl");

        Run again = repair();

        assertThat(model.calls()).isEqualTo(4);
        assertThat(again.out()).contains("1 attempts-exhausted", "0 model calls", "4 calls saved by the journal");
        assertThat(lines("reports.jsonl")).isEqualTo(reports);
    }

    @Test
    void aModelsRefusalIsNotDataAndTheRejectionSaysSo() throws IOException {
        model.on("Question 1", saying("I cannot assist with this."));
        write(asked(1), asked(2));

        repair();

        assertThat(lines("accepted.jsonl")).containsExactly(answered(2));
        assertThat(lines("rejected.jsonl").get(0))
                .contains("attempts-exhausted", "the last reply was not used", "is a refusal");
    }

    @Test
    void aBadKeyStopsTheRunWhichResumesPastATornLine() throws IOException {
        model.set("CONCURRENCY", "1");
        model.on("Question 2", status(401).withBody("{\"error\":{\"message\":\"Bad key " + MockModel.KEY + "\"}}"));
        write(asked(1), asked(2), asked(3));
        Run stopped = repair();
        Files.writeString(
                ReplyJournal.in(folder.resolve("out")), "{\"version\":1,\"key\":\"ab", StandardOpenOption.APPEND);
        answerEachQuestion();

        Run resumed = repair();

        assertThat(stopped.status()).isEqualTo(2);
        assertThat(stopped.err()).startsWith("error: The model cannot be used").hasLineCount(1);
        assertThat(resumed.out()).contains("2 model calls", "1 call saved");
        assertThat(repair().out()).contains("0 model calls");
        assertThat(lines("accepted.jsonl")).containsExactly(answered(1), answered(2), answered(3));
        assertThat(stopped + " " + resumed + lines(".taskgate-journal") + lines("reports.jsonl"))
                .doesNotContain(MockModel.KEY);
    }

    @Test
    void aDuplicateIsNotPaidFor() throws IOException {
        write(asked(1), asked(1), asked(1).replace("{", "{\"id\":7,"));

        repair();

        assertThat(model.calls()).isOne();
        assertThat(lines("rejected.jsonl")).hasSize(2).allMatch(line -> line.contains("\"reason\":\"duplicate\""));
    }

    @Test
    void stopsAtTheMostItMaySpend() throws IOException {
        model.set("CONCURRENCY", "1");
        write(asked(1), asked(2), asked(3));

        Run run = repair("--max-cost", "0.004");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--max-cost", "cost 0.0040");
        assertThat(model.calls()).isEqualTo(2);
    }

    @Test
    void anOutageEndsTheRunAfterSomeTries() throws IOException {
        model.set("MAX_TRIES", "2");
        model.on("Question", status(429));
        write(asked(1));

        Run run = repair();

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Waiting to try again", "no answer in 4 tries");
    }

    @Test
    void aRecordThatAloneFailsTheServerIsRejected() throws IOException {
        model.set("MAX_TRIES", "2");
        model.on("Reply with OK", saying("OK"));
        model.on("Question 1", status(500));
        write(asked(1));

        assertThat(repair().status()).isOne();
        assertThat(lines("rejected.jsonl").get(0)).contains("model-timeout", "failed on this record");
    }

    @Test
    void rewritesSeveralFilesInPlace() throws IOException {
        Path first = write(asked(1), answered(2));
        Path second = Files.writeString(folder.resolve("more.jsonl"), asked(3) + "\n");

        Run run = model.run("repair", folder, "--in-place", "--regenerate");

        assertThat(run.status()).isZero();
        assertThat(Files.readAllLines(first)).containsExactly(answered(1), answered(2));
        assertThat(Files.readAllLines(second)).containsExactly(answered(3));
        assertThat(model.calls()).isEqualTo(2);
        assertThat(ReplyJournal.beside(first)).doesNotExist();
    }

    @Test
    void aDryRunNeedsNoModelAndWritesNothing() throws IOException {
        Path file = write(asked(1), asked(1), asked(2), answered(3));
        Map<String, String> prices = Map.of("TASKGATE_MODEL_INPUT_PRICE", "1", "TASKGATE_MODEL_OUTPUT_PRICE", "10");

        Run run = Run.with(prices, "", "repair", file, "--regenerate", "--dry-run");

        assertThat(run.out())
                .contains("First attempts: 2 calls", "every attempt used: 6 calls", "cost about", "Question 1");
        assertThat(repair("--dry-run").status()).isOne();
        assertThat(model.calls()).isZero();
        assertThat(folder.toFile().list()).containsExactly("in.jsonl");
    }

    @Test
    void saysWhatIsMissing() throws IOException {
        Path file = write(asked(1));

        Run noModel = Run.of("repair", file, "--out", folder.resolve("out"), "--regenerate");
        Run noFlag = model.run("repair", file, "--out", folder.resolve("out"));

        assertThat(noModel.status()).isEqualTo(2);
        assertThat(noModel.err()).contains("TASKGATE_MODEL_URL", "TASKGATE_MODEL_NAME");
        assertThat(List.of(noFlag.out(), lines("rejected.jsonl").get(0)))
                .allMatch(text -> text.contains("--regenerate"));
        assertThat(model.calls()).isZero();
    }

    private static String asked(int n) {
        return "{\"prompt\":\"Question " + n + "?\",\"completion\":\"\"}";
    }

    private static String answered(int n) {
        return asked(n).replace("\"\"", "\"Answer " + n + ".\"");
    }

    private Path write(String... records) throws IOException {
        return Files.write(folder.resolve("in.jsonl"), List.of(records));
    }

    private Run repair(String... flags) {
        Stream<Object> usual =
                Stream.of("repair", folder.resolve("in.jsonl"), "--out", folder.resolve("out"), "--regenerate");
        return model.run(Stream.concat(usual, Stream.of(flags)).toArray());
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve("out").resolve(name));
    }
}
