package io.taskgate.report.page.task;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.Heap;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.profile.ProfileException;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.text.Texts;
import io.taskgate.report.page.rule.RuleCatalogue;
import io.taskgate.report.peer.Gateway;
import io.taskgate.report.task.Dossier;
import io.taskgate.report.task.Histories;
import io.taskgate.service.http.Problem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads a task for its pages. */
@Singleton
class Frames {
    private final Histories histories;
    private final RuleCatalogue rules;
    private final Gateway gateway;
    private final ProfileCatalog profiles;
    private final Limits limits;

    Frames(Histories histories, RuleCatalogue rules, Gateway gateway, ProfileCatalog profiles, Limits limits) {
        this.histories = histories;
        this.rules = rules;
        this.gateway = gateway;
        this.profiles = profiles;
        this.limits = limits;
    }

    /** At the given revision, or else at the latest one whose text has arrived. */
    Frame open(String dataset, String id, @Nullable String at) {
        Dossier dossier = histories.dossier(dataset, id);
        boolean mayHaveCost = dossier.entries().stream()
                .map(entry -> Moment.of(entry, rules, Spend.UNKNOWN))
                .anyMatch(Moment::cameFromGateway);
        Spend spend = mayHaveCost
                ? gateway.get("/api/v1/regeneration/tasks/" + dossier.task().taskId())
                        .map(Spend::new)
                        .orElse(Spend.UNKNOWN)
                : Spend.UNKNOWN;
        List<Moment> moments = dossier.entries().stream()
                .map(entry -> Moment.of(entry, rules, spend))
                .toList();
        Moment shown = moments.stream()
                .filter(moment -> moment.entry().content() != null && (at == null || at.equals(moment.at())))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new Problem(
                        404,
                        "The task has no revision " + Texts.quote(String.valueOf(at))
                                + ", or its text has not arrived yet."));
        return new Frame(dossier, moments, shown, spend.total());
    }

    Payload bytes(Moment moment) {
        return histories.text(requireNonNull(moment.entry().content()));
    }

    /** Waits until the heap has room for the parsed record. */
    <T> T reading(Moment moment, Function<Stored, T> use) {
        Payload bytes = bytes(moment);
        return Heap.OF_PROCESS.withRoomFor(bytes, () -> use.apply(Stored.read(bytes, limits)));
    }

    Changes changes(Moment before, Moment after) {
        Payload old = bytes(before);
        Payload now = bytes(after);
        Payload larger = old.bytes().length > now.bytes().length ? old : now;
        return Heap.OF_PROCESS.withRoomFor(
                larger, () -> Changes.between(Stored.read(old, limits), Stored.read(now, limits)));
    }

    /** As the validator saw it: by the verdict's profile, and with what its file said about it. */
    Optional<TaskRecord> record(Frame frame, Stored stored) {
        return Optional.ofNullable(stored.root())
                .map(root -> new TaskRecord(
                        root,
                        profile(frame).chooseFor(root),
                        histories.context(frame.dossier()),
                        limits.nestingDepth()));
    }

    /** Turn by turn where it reads as a record, and otherwise as it was written. */
    List<Section> sections(Frame frame, Stored stored, List<Note> notes) {
        return record(frame, stored)
                .map(record -> Outline.of(record, stored.mask(), notes))
                .filter(outline -> !outline.isEmpty())
                .orElseGet(stored::asWritten);
    }

    private Profile profile(Frame frame) {
        try {
            return profiles.get(
                    frame.shown().verdict().path("profile").asText(frame.task().profile()));
        } catch (ProfileException goneSince) {
            return ProfileCatalog.builtIn().get(ProfileCatalog.DEFAULT);
        }
    }
}
