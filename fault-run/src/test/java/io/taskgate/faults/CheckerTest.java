package io.taskgate.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Plants each kind of violation in a sound run, since a checker that cannot fail proves nothing. */
class CheckerTest {
    private final List<Task> sent = new ArrayList<>(List.of(
            Task.of(0, Kind.REPAIRABLE, 0, true),
            Task.of(1, Kind.DUPLICATE, 0, false),
            Task.of(2, Kind.UNANSWERED, 2, false),
            Task.of(3, Kind.UNFIXABLE, 3, false)));
    private final List<Ending> published = new ArrayList<>(List.of(
            accepted(0, Task.sound(0)),
            rejected(1, "duplicate"),
            accepted(2, Task.chat(2, Kind.UNANSWERED, "At noon.")),
            rejected(3, "secret")));
    private final List<String> verdicts = new ArrayList<>(List.of("id0/0", "id0/1"));
    private final Map<String, Long> counts =
            new HashMap<>(Map.of("submitted", 4L, "accepted", 2L, "rejected", 2L, "in_progress", 0L));
    private List<Ending> stored = published;
    private List<String> storedVerdicts = verdicts;

    @Test
    void aSoundRunPasses() {
        assertThat(found()).isEmpty();
    }

    @Test
    void aLostTask() {
        published.remove(3);
        assertThat(found()).containsExactly("lost", "counts differ");
    }

    @Test
    void aDoubledOutcomeOrVerdict() {
        published.add(published.get(3));
        verdicts.add("id0/1");
        assertThat(found()).containsExactly("doubled", "judged twice", "counts differ");
    }

    @Test
    void anOutcomeOfNoTask() {
        sent.remove(3);
        assertThat(found()).containsExactly("never sent", "counts differ");
    }

    @Test
    void aWrongReason() {
        published.set(3, rejected(3, "model-timeout"));
        assertThat(found()).containsExactly("wrong outcome");
    }

    @Test
    void wordsThatNeitherTheProducerNorTheModelWrote() {
        published.set(0, accepted(0, Task.sound(9)));
        published.set(2, accepted(2, Task.chat(2, Kind.UNANSWERED, "At dusk.")));
        assertThat(found()).containsExactly("wrong outcome", "wrong outcome");
    }

    @Test
    void anAcceptedRecordThatFailsValidation() {
        published.set(2, accepted(2, sent.get(2).text()));
        assertThat(found()).containsExactly("wrong outcome", "invalid");
    }

    @Test
    void bothOfTwoDuplicatesAccepted() {
        published.set(1, accepted(1, Task.sound(0)));
        assertThat(found()).containsExactly("duplicate accepted", "counts differ");
    }

    @Test
    void neitherOfTwoDuplicatesAccepted() {
        published.set(0, rejected(0, "duplicate"));
        assertThat(found()).containsExactly("none accepted", "counts differ");
    }

    @Test
    void aDatabaseThatDisagreesOnATask() {
        stored = new ArrayList<>(published);
        stored.set(3, rejected(3, "in_progress"));
        assertThat(found()).containsExactly("not in the database", "only in the database");
    }

    @Test
    void aDatabaseThatLacksAVerdictOrMiscounts() {
        storedVerdicts = List.of("id0/0");
        counts.put("in_progress", 1L);
        assertThat(found()).containsExactly("not in the database", "counts differ");
    }

    private List<String> found() {
        Observed observed =
                new Observed(published, stored, verdicts, storedVerdicts, counts, Map.of(2, Set.of("At noon.")));
        return Checker.violations(sent, observed).stream()
                .map(line -> line.substring(0, line.indexOf(':')))
                .toList();
    }

    private static Ending accepted(int task, String record) {
        return new Ending("t" + task, "id" + task, Ending.ACCEPTED, record);
    }

    private static Ending rejected(int task, String reason) {
        return new Ending("t" + task, "id" + task, reason, "");
    }
}
