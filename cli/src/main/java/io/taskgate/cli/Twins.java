package io.taskgate.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Hashing;
import io.taskgate.model.Limits;
import io.taskgate.model.Source;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.routing.Reason;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Failing records that teach the same thing and have the same faults, whatever their ids and metadata. Only the first
 * is paid for, and the others share its fate. Use it in input order.
 */
final class Twins {
    /** What became of the first: accepted where duplicates are looked for, or given up on. */
    private record Fate(
            Source source, boolean claimed, @Nullable Reason hopeless) {}

    record Key(Fingerprint content, String faults) {}

    private final Map<Key, CompletableFuture<Fate>> first = new HashMap<>();
    private final ModelLoop loop;
    private final ExecutorService callers;
    private final Limits limits;

    Twins(ModelLoop loop, ExecutorService callers, Limits limits) {
        this.loop = loop;
        this.callers = callers;
        this.limits = limits;
    }

    Future<RepairLoop.Outcome> start(RepairLoop.Outcome failing) {
        Optional<Key> key = keyOf(failing, limits);
        CompletableFuture<Fate> earlier = key.map(first::get).orElse(null);
        if (earlier != null) {
            return earlier.thenApplyAsync(fate -> share(fate, failing), callers);
        }
        CompletableFuture<RepairLoop.Outcome> outcome = CompletableFuture.supplyAsync(() -> loop.run(failing), callers);
        key.ifPresent(found -> first.put(found, outcome.thenApply(Twins::fate)));
        return outcome;
    }

    /** Empty for a record that cannot be read in full, since it may differ from another in the unread part. */
    static Optional<Key> keyOf(RepairLoop.Outcome failing, Limits limits) {
        ObjectNode root = TaskRecord.objectIn(failing.revised().payload(), limits.nestingDepth());
        if (root == null) {
            return Optional.empty();
        }
        Profile profile = failing.last().profile();
        TaskRecord record = new TaskRecord(root, profile, failing.revised().context(), limits.nestingDepth());
        if (!record.conversation().flaws().isEmpty()
                || record.conversation().calls().stream()
                        .anyMatch(call -> call.argumentValues().isMissingNode())) {
            return Optional.empty();
        }
        // A coding task can be written from its summary alone.
        String faults = failing.last().report().errors().stream()
                .map(finding -> finding.path() + " " + finding.issue())
                .collect(joining(
                        "\n",
                        profile.name(),
                        record.field(profile.regeneration().summary()).asText()));
        return Optional.of(new Key(Fingerprint.of(record), Hashing.shortHex(faults)));
    }

    private static Fate fate(RepairLoop.Outcome outcome) {
        Reason reason = outcome.rejection();
        return new Fate(
                outcome.original().source(),
                outcome.last().fingerprint().isPresent(),
                reason != null && reason.code().equals(Reason.ATTEMPTS_EXHAUSTED) ? reason : null);
    }

    private RepairLoop.Outcome share(Fate fate, RepairLoop.Outcome twin) {
        String place = "record " + fate.source().record() + " at "
                + fate.source().file() + ":" + fate.source().line();
        if (fate.hopeless() != null) {
            return twin.refused(new Reason(
                    fate.hopeless().code(),
                    "It is the same as " + place + ". " + fate.hopeless().detail()));
        }
        RepairLoop.Outcome judged = fate.claimed() ? twin.withLast(twin.last().asDuplicateOf(place)) : twin;
        // A profile may allow duplicates, or only warn of them.
        return judged.needsModel() ? loop.run(twin) : judged;
    }
}
