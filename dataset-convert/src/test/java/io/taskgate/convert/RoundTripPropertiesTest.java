package io.taskgate.convert;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.record.Fingerprint;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RoundTripPropertiesTest {
    private static final List<Target> CHATS = List.of(
            Target.MESSAGES,
            Target.TRL,
            Target.SHAREGPT,
            Target.ALPACA,
            Target.PROMPT_COMPLETION,
            Target.SOURCE_BACKED,
            Target.ID_MESSAGES,
            Target.BUNDLE);
    private static final List<Target> PAIRS = List.of(
            Target.OPENAI_PREFERENCE,
            Target.TRL_PREFERENCE,
            Target.SHAREGPT_PREFERENCE,
            Target.ALPACA_PREFERENCE,
            Target.BUNDLE);

    @Property(tries = 150, seed = "11")
    void aChatComesBackTheSameUnlessALossIsReported(@ForAll long seed) {
        checkEveryWayThereAndBack(RandomRecords.chat(seed), CHATS);
    }

    @Property(tries = 150, seed = "12")
    void aPairComesBackTheSameUnlessALossIsReported(@ForAll long seed) {
        checkEveryWayThereAndBack(RandomRecords.pair(seed), PAIRS);
    }

    @Property(tries = 150, seed = "13")
    void aLogHoldsEveryChatWhole(@ForAll long seed) {
        ObjectNode chat = RandomRecords.chat(seed);

        Conversion log = convert(chat, Target.SOURCE_BACKED);

        assertThat(log.losses()).isEmpty();
        assertThat(fingerprint(log.records().get(0))).isEqualTo(fingerprint(chat));
    }

    @Property(tries = 100, seed = "14")
    void theInputIsNeverChanged(@ForAll long seed, @ForAll Target target) {
        ObjectNode chat = RandomRecords.chat(seed).put("text", "metadata by a reserved name");
        chat.putObject("metadata").put("a", 1);
        ObjectNode before = chat.deepCopy();

        convert(chat, target);

        assertThat(chat).isEqualTo(before);
    }

    private static void checkEveryWayThereAndBack(ObjectNode origin, List<Target> targets) {
        for (Target home : targets) {
            for (ObjectNode start : convert(origin, home).records()) {
                targets.forEach(away -> checkThereAndBack(start, home, away));
            }
        }
    }

    private static void checkThereAndBack(ObjectNode start, Target home, Target away) {
        Conversion there = convert(start, away);
        if (there.losses().isEmpty()) {
            assertThat(there.records()).hasSize(1);
            Conversion back = convert(there.records().get(0), home);
            assertThat(back.losses()).as("%s from %s", start, away).isEmpty();
            assertThat(fingerprint(back.records().get(0)))
                    .as("%s through %s: %s", start, away, back)
                    .isEqualTo(fingerprint(start));
        }
    }

    private static Conversion convert(ObjectNode record, Target target) {
        return new Converter(target, ConvertOptions.DEFAULT).convert(Records.view(record), "row");
    }

    private static Fingerprint fingerprint(ObjectNode record) {
        return Fingerprint.of(Records.view(record));
    }
}
