package io.taskgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.Source;
import io.taskgate.model.record.Fingerprint;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FirstCopiesTest {
    @Test
    void answersAsAMapOfObjectsDoes() {
        Random random = new Random(1);
        FirstCopies compact = new FirstCopies();
        Map<Fingerprint, Source> plain = new HashMap<>();
        long line = 0;
        for (int record = 1; record <= 40_000; record++) {
            // Few halves, so that many fingerprints share one and many come twice.
            Fingerprint fingerprint = new Fingerprint(
                    new Random(random.nextInt(3)).nextLong(), new Random(random.nextInt(12_000)).nextLong());
            line = record % 9_000 == 0 ? 1 : line + (record % 1_000 == 0 ? 3_000_000_000L : random.nextInt(50));
            Source source = new Source("file-" + record / 15_000, line, record % 15_000);

            assertThat(compact.putIfAbsent(fingerprint, source)).isEqualTo(plain.putIfAbsent(fingerprint, source));
        }
        assertThat(plain).hasSizeBetween(20_000, 30_000);
    }
}
