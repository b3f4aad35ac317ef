package io.taskgate.authoring.edge.store;

import static java.util.stream.Collectors.joining;

import io.taskgate.authoring.plan.Overrides;
import io.taskgate.authoring.plan.Plan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A brief's rounds, from the first. */
public record History(List<Round> rounds) {
    public Optional<Round> find(int number) {
        return rounds.stream().filter(round -> round.number() == number).findFirst();
    }

    /** Only for a round that has one. */
    public Plan planOf(int number) {
        return find(number).map(Round::plan).orElseThrow();
    }

    /** The round whose plan this one revises. */
    public Optional<Round> plannedBefore(int number) {
        return rounds.stream()
                .filter(round -> round.number() < number && round.plan() != null)
                .reduce((earlier, later) -> later);
    }

    /** The round whose feedback and settings this one applies. One that gives none tries those of a failed revision again. */
    public Round requestOf(Round round) {
        boolean repeats = "".equals(round.feedback()) && round.overrides().equals(Overrides.NONE);
        return find(round.number() - 1)
                .filter(before -> repeats && before.plan() == null)
                .map(this::requestOf)
                .orElse(round);
    }

    /** Feedback that came before there was any plan to revise is part of the brief. */
    public String briefText(String first) {
        return Stream.concat(Stream.of(first), untilFirstPlan().map(Round::feedback))
                .filter(text -> text != null && !text.isEmpty())
                .collect(joining("\n\n"));
    }

    /** What the first plan is made with. A later round's setting wins. */
    public Overrides firstOverrides() {
        return new Overrides(
                last(Overrides::kind),
                last(Overrides::size),
                last(Overrides::difficulty),
                last(Overrides::axes),
                last(Overrides::strictness),
                last(Overrides::profile));
    }

    private <T> @Nullable T last(Function<Overrides, @Nullable T> setting) {
        return untilFirstPlan()
                .map(Round::overrides)
                .map(setting)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    private Stream<Round> untilFirstPlan() {
        return rounds.stream()
                .limit(rounds.stream().takeWhile(round -> round.plan() == null).count() + 1);
    }
}
