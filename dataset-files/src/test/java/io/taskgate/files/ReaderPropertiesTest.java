package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReaderPropertiesTest {
    private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");
    private static final List<String> SCRAPS = List.of(
            "{", "}", "[", "]", ",", ":", "\"", "'", "\n", "\n", "\n  ", " ", "\\", "{\"a\":", "{\"a\":1}", "x", "```");

    @Property(tries = 400, seed = "1")
    void howAFileIsSavedAndDeliveredChangesNothing(@ForAll Sample.Style style, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Sample sample = Sample.random(style, random);
        String text = (random.nextBoolean() ? "\uFEFF" : "")
                + sample.text().replace("\n", random.nextBoolean() ? "\r\n" : "\n");
        byte[] saved = text.getBytes(Charset.forName(ENCODINGS.get(random.nextInt(ENCODINGS.size()))));
        InputStream in = Reading.trickle(random.nextBoolean() ? Reading.gzip(saved) : saved, 1 + random.nextInt(7));

        List<RawRecord> records = Reading.records(in, "a.json", Limits.DEFAULT);

        assertThat(Reading.texts(records)).isEqualTo(sample.records());
        assertThat(records).isEqualTo(Reading.records(sample.text(), "a.json"));
    }

    @Property(tries = 2000, seed = "2")
    void corruptingOneRecordLeavesTheOthersIntact(@ForAll Sample.Style style, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Sample sample = Sample.random(style, random);
        int index = random.nextInt(sample.records().size());
        Sample damaged = sample.with(index, Sample.corrupt(sample.records().get(index), random));

        List<String> texts = Reading.texts(Reading.records(damaged.text(), "a.json"));

        assertThat(texts).as(damaged.text()).hasSameSizeAs(sample.records());
        assertThat(new Sample(style, texts).with(index, "")).as(damaged.text()).isEqualTo(sample.with(index, ""));
    }

    @Property(tries = 2000, seed = "3")
    void anyTextGivesRecordsThatStandInItInOrder(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String text = random.ints(40, 0, SCRAPS.size()).mapToObj(SCRAPS::get).collect(Collectors.joining());

        int position = 0;
        for (String record : Reading.texts(Reading.records(text, "a.json"))) {
            assertThat(record).as(text).isNotBlank();
            assertThat(text.substring(position)).contains(record);
            position = text.indexOf(record, position) + record.length();
        }
    }

    @Property(tries = 200, seed = "4")
    void rewritingThenReadingGivesTheSameRecords(@ForAll Sample.Style style, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Sample sample = Sample.random(style, random);
        int index = random.nextInt(sample.records().size());
        String text = sample.with(index, Sample.corrupt(sample.records().get(index), random))
                .text();
        byte[] saved = random.nextBoolean() ? Reading.gzip(text.getBytes(UTF_8)) : text.getBytes(UTF_8);
        List<RawRecord> records = Reading.records(saved, "a.json");
        Path file = Files.write(Files.createTempFile("rewrite", ".json"), saved);

        try (InPlaceRewrite rewrite = InPlaceRewrite.open(file, Reading.layout(saved, "a.json"))) {
            for (RawRecord record : records) {
                rewrite.writeRejected(record.payload());
            }
            Files.delete(rewrite.commit());

            assertThat(Reading.texts(Reading.records(Files.readAllBytes(file), "a.json")))
                    .isEqualTo(Reading.texts(records));
        } finally {
            Files.delete(file);
        }
    }
}
