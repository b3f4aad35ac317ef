package io.taskgate.model.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.dynatrace.hash4j.hashing.HashStream128;
import com.dynatrace.hash4j.hashing.Hashing;
import io.taskgate.model.RandomTexts;
import org.junit.jupiter.api.Test;

class TextHasherTest {
    /** Fingerprints are stored, so they must stay what the library's own method made them. */
    @Test
    void givesTheHashThatTheLibraryGives() {
        TextHasher hasher = new TextHasher();
        RandomTexts.of(6, 500, 30, "a", "é", "漢", "\ud83d", "word ".repeat(200)).forEach(text -> {
            HashStream128 ours = Hashing.xxh3_128().hashStream().putBoolean(true);
            hasher.putString(ours, text);

            assertThat(ours.get())
                    .isEqualTo(Hashing.xxh3_128()
                            .hashStream()
                            .putBoolean(true)
                            .putString(text)
                            .get());
        });
    }
}
