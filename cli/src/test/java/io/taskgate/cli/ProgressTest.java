package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.files.RecordReader;
import io.taskgate.model.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgressTest {
    private final AtomicLong nanos = new AtomicLong();
    private final Pace pace = new Pace(nanos::get);
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Terminal terminal =
            new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false, true);

    @Test
    void theTimeLeftFollowsFromTheShareDone() {
        nanos.set(Duration.ofSeconds(100).toNanos());

        assertThat(pace.rate(150_000, 0.5)).isEqualTo("1,500/s, 1 min 40 s left");
        assertThat(pace.rate(250, 1 / 64.0)).isEqualTo("2.5/s, 1 h 45 min left");
        assertThat(pace.rate(250, Pace.UNKNOWN)).isEqualTo("2.5/s");
    }

    @Test
    void aLineIsDueOnceInEachPause() {
        assertThat(pace.isDue(Pace.REDRAW)).isFalse();
        nanos.set(Pace.REDRAW.toNanos());
        assertThat(List.of(pace.isDue(Pace.REDRAW), pace.isDue(Pace.REDRAW))).containsExactly(true, false);
    }

    @Test
    void theBarCountsTheBytesOfAllFiles(@TempDir Path folder) throws IOException {
        Path small = Files.writeString(folder.resolve("small.jsonl"), "{\"text\":\"a\"}\n");
        Path large = Files.writeString(folder.resolve("large.jsonl"), "{\"text\":\"a\"}\n".repeat(3));
        ReadingProgress progress = new ReadingProgress(terminal, List.of(small, large), pace);
        nanos.set(Duration.ofSeconds(2).toNanos());

        try (RecordReader reader = RecordReader.open(small, "small.jsonl", Limits.DEFAULT, Long.MAX_VALUE)) {
            reader.next();
            progress.tookRecord(reader);
        }

        assertThat(err.toString(UTF_8)).isEqualTo("[##--------] 1 record, 0.5/s, 6 s left");
    }

    @Test
    void aPipeHasARateAndNoBar() throws IOException {
        ReadingProgress progress = new ReadingProgress(terminal, List.of(Path.of("-")), pace);
        nanos.set(Duration.ofSeconds(2).toNanos());

        try (RecordReader reader = RecordReader.open(InputStream.nullInputStream(), "-", Limits.DEFAULT)) {
            progress.tookRecord(reader);
        }

        assertThat(err.toString(UTF_8)).isEqualTo("1 record, 0.5/s");
    }
}
