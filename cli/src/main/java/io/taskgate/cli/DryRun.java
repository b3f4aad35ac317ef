package io.taskgate.cli;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.gateway.provider.Prices;
import io.taskgate.gateway.rewrite.Plan;
import io.taskgate.gateway.rewrite.Rewrite;
import io.taskgate.model.Hashing;
import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.routing.Scope;
import io.taskgate.model.text.Texts;
import io.taskgate.model.tokens.ChatMl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what {@code repair --regenerate} would ask of a model, from the very prompts that it would send. */
final class DryRun {
    /** One record's first attempt; with no call to make, it has no prompt. */
    private record Estimate(
            RepairLoop.Outcome outcome, @Nullable Plan plan, String prompt, long input, long output) {}

    private final RepairLoop loop;
    private final Limits limits;
    private final Map<Scope, Long> byScope = new EnumMap<>(Scope.class);
    private final Map<String, Long> unsent = new LinkedHashMap<>();
    private final Set<Object> asked = new HashSet<>();
    private final Tally first = new Tally();
    private final Tally most = new Tally();
    private long records;
    private boolean allPass = true;
    private @Nullable String sample;

    DryRun(RepairLoop loop, Limits limits) {
        this.loop = loop;
        this.limits = limits;
    }

    /** Returns whether every record is accepted with no model. */
    boolean read(RecordFiles files, List<Path> paths) throws IOException {
        Duplicates duplicates = new Duplicates();
        files.process(paths, this::estimate, estimate -> {
            records++;
            allPass &= estimate.outcome().claimedIn(duplicates).rejection() == null;
            add(estimate);
        });
        return allPass;
    }

    void print(Terminal terminal, Prices prices) {
        if (sample != null) {
            terminal.println(terminal.styled(Terminal.Style.BOLD, "A sample prompt:"));
            sample.lines().forEach(line -> terminal.println(("  | " + Terminal.plain(line)).stripTrailing()));
            terminal.println("");
        }
        terminal.println(Texts.count(records, "record") + ", " + Texts.number(first.calls) + " of them for a model.");
        Table table = new Table();
        byScope.forEach((scope, count) -> table.row(count, scope.code(), "to write"));
        unsent.forEach((reason, count) -> table.row(count, reason, "not sent"));
        if (sample != null || !unsent.isEmpty()) {
            table.print(terminal, "  ");
        }
        terminal.println("First attempts: " + first.describe(prices));
        terminal.println("With every attempt used: " + most.describe(prices));
        if (prices.input() == null) {
            terminal.println("For the cost, set TASKGATE_MODEL_INPUT_PRICE and TASKGATE_MODEL_OUTPUT_PRICE.");
        }
        terminal.println("A model's own reasoning comes on top. Nothing was called or written.");
    }

    private Estimate estimate(RawRecord record) {
        RepairLoop.Outcome outcome = loop.run(record);
        Profile profile = outcome.last().profile();
        Plan plan = outcome.needsModel()
                ? Plan.of(outcome.order(null), outcome.revised().payload(), profile, limits)
                : null;
        if (!(plan instanceof Rewrite rewrite) || !rewrite.needsModel()) {
            return new Estimate(outcome, plan, "", 0, 0);
        }
        String prompt = rewrite.prompt();
        return new Estimate(
                outcome,
                plan,
                prompt,
                profile.tokenizer().count(new ChatMl.Segment(prompt, false, false)),
                rewrite.likelyTokens());
    }

    private void add(Estimate estimate) {
        if (estimate.plan() instanceof Plan.Refusal refusal) {
            unsent.merge(refusal.reason().code(), 1L, Long::sum);
        } else if (estimate.plan() instanceof Rewrite rewrite && rewrite.needsModel()) {
            Object key = Twins.keyOf(estimate.outcome(), limits)
                    .<Object>map(twin -> twin)
                    .orElseGet(() -> Hashing.shortHex(estimate.prompt()));
            if (!asked.add(key)) {
                unsent.merge("duplicate", 1L, Long::sum);
                return;
            }
            byScope.merge(rewrite.scope(), 1L, Long::sum);
            first.add(estimate, 1);
            most.add(estimate, estimate.outcome().last().profile().maxAttempts());
            sample = requireNonNullElse(sample, estimate.prompt());
        }
    }

    private static final class Tally {
        private long calls;
        private long input;
        private long output;

        void add(Estimate estimate, int attempts) {
            calls += attempts;
            input += estimate.input() * attempts;
            output += estimate.output() * attempts;
        }

        String describe(Prices prices) {
            return Texts.count(calls, "call") + ", about " + Texts.number(input) + " input and "
                    + Texts.count(output, "output token")
                    + prices.cost(input, output)
                            .map(cost -> ", cost about " + Spending.amount(cost))
                            .orElse("") + ".";
        }
    }
}
