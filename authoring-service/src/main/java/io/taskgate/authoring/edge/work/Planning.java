package io.taskgate.authoring.edge.work;

import static java.util.Objects.requireNonNull;

import io.taskgate.authoring.edge.store.Briefs;
import io.taskgate.authoring.edge.store.Draft;
import io.taskgate.authoring.edge.store.DraftKey;
import io.taskgate.authoring.edge.store.DraftQueries;
import io.taskgate.authoring.edge.store.History;
import io.taskgate.authoring.edge.store.Round;
import io.taskgate.authoring.edge.store.Rounds;
import io.taskgate.authoring.edge.store.StoredBrief;
import io.taskgate.authoring.item.Item;
import io.taskgate.authoring.model.Failure;
import io.taskgate.authoring.model.Result;
import io.taskgate.authoring.plan.Brief;
import io.taskgate.authoring.plan.Outline;
import io.taskgate.authoring.plan.Overrides;
import io.taskgate.authoring.plan.Plan;
import io.taskgate.authoring.plan.Planner;
import io.taskgate.authoring.plan.Spread;
import io.taskgate.model.profile.ProfileCatalog;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a round its plan: from the brief, or from the last plan and the feedback. */
@Singleton
class Planning {
    private static final int ATTEMPTS = 3;

    private final Briefs briefs;
    private final Rounds rounds;
    private final DraftQueries drafts;
    private final Models models;
    private final ProfileCatalog profiles;

    private interface Step<T> {
        Result<T> take(Planner planner, @Nullable String lastProblem) throws InterruptedException;
    }

    Planning(Briefs briefs, Rounds rounds, DraftQueries drafts, Models models, ProfileCatalog profiles) {
        this.briefs = briefs;
        this.rounds = rounds;
        this.drafts = drafts;
        this.models = models;
        this.profiles = profiles;
    }

    /** Empty once the latest round has its plan, and otherwise why it cannot have one. */
    Optional<String> plan(StoredBrief stored) throws InterruptedException {
        History history = rounds.of(stored);
        Round round = history.find(stored.round()).orElseThrow();
        if (round.plan() != null) {
            return Optional.empty();
        }
        Brief brief = new Brief(history.briefText(stored.text()), briefs.resources(stored));
        Round earlier = history.plannedBefore(round.number()).orElse(null);
        if (earlier != null) {
            return revise(stored, brief, earlier, history.requestOf(round));
        }
        Overrides overrides = history.firstOverrides();
        if (round.outline() == null) {
            Optional<String> problem = persist(
                    stored,
                    "understand",
                    (planner, lastProblem) -> planner.understand(brief, overrides, lastProblem),
                    (Outline made) -> rounds.keep(stored, made));
            if (problem.isPresent()) {
                return problem;
            }
        }
        Outline outline =
                rounds.of(stored).find(round.number()).map(Round::outline).orElseThrow();
        return persist(
                stored,
                "design",
                (planner, lastProblem) -> planner.design(brief, outline, overrides, lastProblem),
                (Plan made) -> rounds.keep(stored, made));
    }

    private Optional<String> revise(StoredBrief stored, Brief brief, Round earlier, Round request)
            throws InterruptedException {
        Plan plan = requireNonNull(earlier.plan());
        List<Item> preview = drafts.all(stored, earlier.number()).stream()
                .filter(draft -> draft.status() == Draft.Status.ACCEPTED)
                .map(draft -> new Item(
                        Item.VERSION,
                        DraftKey.of(stored, draft).text(),
                        Spread.slot(plan, draft.number(), draft.place()),
                        draft.summary(),
                        requireNonNull(draft.record()),
                        draft.notes()))
                .toList();
        String feedback = requireNonNull(request.feedback());
        return persist(
                stored,
                "revise",
                (planner, lastProblem) ->
                        planner.revise(brief, plan, feedback, preview, request.overrides(), lastProblem),
                (Plan made) -> rounds.keep(stored, made));
    }

    private <T> Optional<String> persist(StoredBrief brief, String name, Step<T> step, Consumer<T> keep)
            throws InterruptedException {
        String problem = null;
        for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
            String lastProblem = problem;
            Result<T> result = models.attempt(
                    brief,
                    brief.round(),
                    name + attempt,
                    model -> step.take(new Planner(model, profiles), lastProblem));
            if (result instanceof Result.Done<T> done) {
                keep.accept(done.value());
                return Optional.empty();
            }
            Failure failure = ((Result.Failed<T>) result).failure();
            problem = failure.reason().endsWith(".") ? failure.reason() : failure.reason() + ".";
            if (!failure.cause().mayPass()) {
                return Optional.of("No plan could be made. " + problem);
            }
        }
        return Optional.of("The model gave no usable plan in " + ATTEMPTS + " tries. The last time: " + problem);
    }
}
