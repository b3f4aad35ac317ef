package io.taskgate.cli;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.gateway.Outcome;
import io.taskgate.gateway.Regenerator;
import io.taskgate.gateway.provider.ModelClient;
import io.taskgate.gateway.provider.Prices;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.gateway.rewrite.Plan;
import io.taskgate.gateway.rewrite.Rewrite;
import io.taskgate.model.Limits;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Change;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;

/** Takes a record that repair could not mend round model, validator and repair, until it has an outcome. */
final class ModelLoop {
    private final RepairLoop loop;
    private final JournalledCalls calls;
    private final Prices prices;
    private final Limits limits;
    private final ProfileCatalog profiles = ProfileCatalog.builtIn();

    ModelLoop(RepairLoop loop, JournalledCalls calls, Prices prices, Limits limits) {
        this.loop = loop;
        this.calls = calls;
        this.prices = prices;
        this.limits = limits;
    }

    /** Throws {@link UserError} when the run must stop. */
    RepairLoop.Outcome run(RepairLoop.Outcome start) {
        RepairLoop.Outcome outcome = start;
        String lastProblem = null;
        while (outcome.needsModel()) {
            WorkOrder order = outcome.order(lastProblem);
            Outcome.Answered answer = attempt(order, outcome);
            lastProblem = answer.change() instanceof Change.UnusableReply unusable ? unusable.problem() : null;
            outcome = loop.after(outcome, answer.change(), answer.text(), noted(answer, order, outcome));
        }
        return outcome;
    }

    private Outcome.Answered attempt(WorkOrder order, RepairLoop.Outcome before) {
        Call call = new Call();
        try {
            Outcome outcome = new Regenerator(call, profiles, limits, call.withZone(ZoneOffset.UTC))
                    .regenerate(order, before.revised().payload(), before.last().profile());
            if (outcome instanceof Outcome.Postponed postponed) {
                throw new UserError(postponed.why().problem());
            }
            return (Outcome.Answered) outcome;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UserError("The run was interrupted.", interrupted);
        }
    }

    private List<Regeneration> noted(Outcome.Answered answer, WorkOrder order, RepairLoop.Outcome before) {
        Usage usage = answer.usage();
        BigDecimal cost = usage == null || !usage.isCounted()
                ? null
                : prices.cost(usage.inputTokens(), usage.outputTokens()).orElse(null);
        if (answer.change() instanceof Change.Regenerated done) {
            return List.of(new Regeneration(
                    done.scope(), requireNonNullElse(usage, new Usage(done.model(), 0, 0)), cost, null));
        }
        if (usage == null) {
            return List.of();
        }
        if (answer.change() instanceof Change.UnusableReply unusable) {
            return List.of(new Regeneration(unusable.scope(), usage, cost, unusable.problem()));
        }
        Rewrite declined = (Rewrite)
                Plan.of(order, before.revised().payload(), before.last().profile(), limits);
        return List.of(new Regeneration(
                declined.scope(),
                usage,
                cost,
                ((Change.Refused) answer.change()).reason().detail()));
    }

    /** Its time is that of its reply, so that a run on another day makes the same record and the same next prompt. */
    private final class Call implements ModelClient, InstantSource {
        private Instant time = Instant.now();

        @Override
        public Reply complete(String prompt) throws InterruptedException {
            ReplyJournal.Entry entry = calls.ask(prompt);
            time = entry.time();
            return entry.reply();
        }

        @Override
        public Instant instant() {
            return time;
        }
    }
}
