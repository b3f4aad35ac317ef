package io.taskgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.SampleTasks;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertCommandTest {
    private static final String PLAIN = "{\"prompt\":\"Hi\",\"completion\":\"Hello\"}\n";
    private static final String CHAT =
            "{\"messages\":[{\"role\":\"user\",\"content\":\"Hi\"},{\"role\":\"assistant\",\"content\":\"Hello\"}]}\n";
    private static final String PAIR =
            "{\"prompt\":\"Prime?\",\"chosen\":\"Seven\",\"rejected\":\"Nine\",\"system\":\"Be brief\"}\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Run piped(String input, Object... options) {
        return Run.with(
                Map.of(),
                input,
                Stream.concat(Stream.of("convert", "-"), Stream.of(options)).toArray());
    }

    @Test
    void convertsMixedAndLooselyWrittenRecordsInOrder() throws IOException {
        Path in =
                file("in.jsonl", PLAIN.replace("Hi", "First") + CHAT + "{'instruction': 'Last', 'output': 'Hello',}\n");
        Path out = folder.resolve("out.jsonl");

        Run run = Run.of("convert", in, "--to", "openai", "--out", out);

        assertThat(run).isEqualTo(new Run(0, "Read 3 records, wrote 3 as openai to " + out + ".\n", ""));
        assertThat(out).hasContent(CHAT.replace("Hi", "First") + CHAT + CHAT.replace("Hi", "Last"));
    }

    @Test
    void aLossLeavesTheOutputAsItWas() throws IOException {
        Path in = file("in.jsonl", CHAT + PAIR + PAIR);
        Path out = file("out.jsonl", "old");

        Run run = Run.of("convert", in, "--to", "sharegpt", "--out", out, "--dataset-info");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("rejected answers: 2 records, first at " + in + ":2", "--allow-loss");
        assertThat(out).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.jsonl", "out.jsonl");
    }

    @Test
    void aLossPrintsNoRecordEither() {
        Run run = piped(CHAT + PAIR, "--to", "messages", "--out", "-");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void allowedLossesAndSkipsAreStillCounted() {
        String request = "{\"request\":{\"model\":\"m\",\"messages\":[{\"role\":\"user\",\"content\":\"Hi\"}]}}\n";

        Run run = piped(
                CHAT + "{\"messages\": [{\"role\n" + request + "{\"messages\":3}\n",
                "--to",
                "messages",
                "--out",
                "-",
                "--allow-loss");

        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualTo(CHAT);
        assertThat(run.err())
                .contains(
                        "-:2: It is not JSON",
                        "-:4: messages is a number",
                        "taskgate repair",
                        "Skipped request-only rows: 1 record")
                .endsWith("Read 4 records, wrote 1 as messages (2 left out, 1 skipped).\n");
    }

    @Test
    void anEmptyResultIsNotWritten() {
        Path out = folder.resolve("out.jsonl");

        Run run = piped(CHAT, "--to", "dpo", "--out", out, "--allow-loss");

        assertThat(run.status()).isEqualTo(1);
        assertThat(out).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16, true"})
    void mapsColumnsAndFillsATemplateFileHoweverItWasSaved(Charset charset, boolean onWindows) throws IOException {
        Path template = Files.writeString(
                folder.resolve("t.txt"),
                "Q: {prompt}\nA: {output}\n".replace("\n", onWindows ? "\r\n" : "\n"),
                charset);

        Run run = piped(
                "{\"ask\":\"Hi\",\"reply\":\"Hello\",\"n\":1}",
                "--to",
                "text",
                "--out",
                "-",
                "--template",
                template,
                "--map",
                "prompt=ask",
                "--map",
                "completion=reply",
                "--drop-metadata");

        assertThat(run.out()).isEqualTo("{\"text\":\"Q: Hi\\nA: Hello\"}\n");
    }

    @Test
    void listsTheColumnsReallyWrittenAndKeepsOtherEntries() throws IOException {
        Path info = file("dataset_info.json", "{\"other\":{\"file_name\":\"o.json\"}}");

        piped(PAIR, "--to", "sharegpt-preference", "--out", folder.resolve("pairs.json"), "--dataset-info");

        assertThat(SampleTasks.parse(Files.readString(info))).isEqualTo(SampleTasks.parse("""
                {"other": {"file_name": "o.json"},
                 "pairs": {"file_name": "pairs.json", "formatting": "sharegpt", "ranking": true,
                   "columns": {"messages": "conversations", "system": "system", "chosen": "chosen", "rejected": "rejected"}}}"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.jsonl", "."})
    void neverOverwritesAnInput(String input) throws IOException {
        Path in = file("in.jsonl", PLAIN);

        Run run = Run.of("convert", folder.resolve(input), "--to", "messages", "--out", in);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("both an input and an output");
        assertThat(in).hasContent(PLAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --to parqet --out -                        | Did you mean parquet?
            --to parquet --out -                       | cannot go to standard output
            --to json --out DIR/a.jsonl                | does not match the extension
            --to messages --out DIR/a.csv              | must end in .jsonl, .json or .parquet
            --to text --out - --template chatlm        | there is no file chatlm
            --to messages --out - --template alpaca    | not to messages
            --to sharegpt --out - --dataset-info       | needs --out to name a file
            --to kto --out DIR/a.jsonl --dataset-info  | cannot describe kto
            """)
    void aMistakeIsASentence(String options, String message) {
        Run run = piped(
                CHAT,
                Stream.of(options.split(" "))
                        .map(word -> word.replace("DIR", folder.toString()))
                        .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
