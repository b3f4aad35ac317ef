package io.taskgate.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.validator.Validator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds what was observed against what was sent. */
final class Checker {
    private static final Validator VALIDATOR = new Validator(Limits.DEFAULT);
    private static final Profile PROFILE = ProfileCatalog.builtIn().get(ProfileCatalog.DEFAULT);

    private final List<String> violations = new ArrayList<>();
    private final List<Task> sent;
    private final Observed observed;
    private final Map<String, List<Ending>> published;

    private Checker(List<Task> sent, Observed observed) {
        this.sent = sent;
        this.observed = observed;
        this.published = observed.published().stream().collect(groupingBy(Ending::key));
    }

    /** Each begins with the name of the promise that was broken. */
    static List<String> violations(List<Task> sent, Observed observed) {
        Checker checker = new Checker(sent, observed);
        checker.oneOutcomeEach();
        checker.acceptedAreValidAndDistinct();
        checker.oneOfEachGroupAccepted();
        checker.databaseAgrees();
        return checker.violations;
    }

    private void oneOutcomeEach() {
        Set<String> strangers = new HashSet<>(published.keySet());
        for (Task task : sent) {
            strangers.remove(task.key());
            List<Ending> endings = endings(task);
            require(!endings.isEmpty(), "lost", task);
            require(endings.size() < 2, "doubled", endings);
            endings.forEach(ending -> require(fits(task, ending), "wrong outcome", List.of(task, ending)));
        }
        strangers.forEach(key -> require(false, "never sent", key));
        Set<String> judged = new HashSet<>();
        observed.verdicts().forEach(verdict -> require(judged.add(verdict), "judged twice", verdict));
    }

    private boolean fits(Task task, Ending ending) {
        if (task.kind().rejectedAs != null) {
            return ending.result().equals(task.kind().rejectedAs);
        }
        if (task.kind() == Kind.UNANSWERED) {
            return observed.answers().getOrDefault(task.berth(), Set.of()).stream()
                    .anyMatch(answer -> ending.record().equals(Task.chat(task.berth(), task.kind(), answer)));
        }
        return ending.result().equals("duplicate") || ending.record().equals(Task.sound(task.berth()));
    }

    private void acceptedAreValidAndDistinct() {
        Set<String> records = new HashSet<>();
        observed.published().stream().filter(Ending::isAccepted).forEach(ending -> {
            RawRecord record =
                    new RawRecord(Payload.of(ending.record().getBytes(UTF_8)), new Source(ending.key(), 1, 1));
            require(VALIDATOR.inspect(record, PROFILE).report().passed(), "invalid", ending);
            require(records.add(ending.record()), "duplicate accepted", ending);
        });
    }

    private void oneOfEachGroupAccepted() {
        sent.stream()
                .filter(task -> task.kind().rejectedAs == null)
                .collect(groupingBy(Task::berth))
                .forEach((berth, group) -> require(
                        group.stream().flatMap(task -> endings(task).stream()).anyMatch(Ending::isAccepted),
                        "none accepted",
                        group));
    }

    private void databaseAgrees() {
        agree(observed.published(), observed.stored());
        agree(observed.verdicts(), observed.storedVerdicts());
        long accepted = observed.published().stream().filter(Ending::isAccepted).count();
        Map<String, Long> counts = Map.of(
                "submitted",
                (long) sent.size(),
                "accepted",
                accepted,
                "rejected",
                observed.published().size() - accepted,
                "in_progress",
                0L);
        require(observed.counts().equals(counts), "counts differ", List.of(observed.counts(), counts));
    }

    private <T> void agree(List<T> onTopics, List<T> stored) {
        Set<T> unmatched = new HashSet<>(stored);
        new HashSet<>(onTopics).forEach(each -> require(unmatched.remove(each), "not in the database", each));
        unmatched.forEach(each -> require(false, "only in the database", each));
    }

    private List<Ending> endings(Task task) {
        return published.getOrDefault(task.key(), List.of());
    }

    private void require(boolean holds, String violation, Object evidence) {
        if (!holds) {
            violations.add(violation + ": " + evidence);
        }
    }
}
