package io.taskgate.validator;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.Payload;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.model.report.Report;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Route;
import io.taskgate.validator.rules.RuleSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the validator found in one record. */
public final class Inspection {
    private final Report report;
    private final Profile profile;
    private final RuleSet rules;
    private final @Nullable Payload object;
    private final @Nullable Fingerprint fingerprint;

    Inspection(
            Report report,
            Profile profile,
            RuleSet rules,
            @Nullable Payload object,
            @Nullable Fingerprint fingerprint) {
        this.report = report;
        this.profile = profile;
        this.rules = rules;
        this.object = object;
        this.fingerprint = fingerprint;
    }

    public Report report() {
        return report;
    }

    /** The profile that was applied, which is never one that only chooses. */
    public Profile profile() {
        return profile;
    }

    public Route route(Progress progress) {
        return Route.of(report.findings(), progress, profile.maxRepairPasses(), profile.maxAttempts());
    }

    /** The record as a bare JSON object, otherwise untouched. Only for a record that passed. */
    public Payload accepted() {
        return requireNonNull(object, "the record did not pass");
    }

    /** Present when the record passed and its profile looks for duplicates. Claim it before accepting the record. */
    public Optional<Fingerprint> fingerprint() {
        return Optional.ofNullable(fingerprint);
    }

    /** This inspection once its fingerprint has turned out to be claimed by {@code first}, a place or a task. */
    public Inspection asDuplicateOf(String first) {
        return new Inspection(report.with(rules.duplicate(first, report.source())), profile, rules, object, null);
    }

    /** What the profile's rules ask of a record, as instructions to a model. */
    public List<String> requirements() {
        return rules.requirements();
    }
}
