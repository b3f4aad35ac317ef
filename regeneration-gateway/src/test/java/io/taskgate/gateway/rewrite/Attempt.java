package io.taskgate.gateway.rewrite;

import static java.util.Objects.requireNonNull;

import io.taskgate.gateway.Outcome;
import io.taskgate.gateway.Regenerator;
import io.taskgate.gateway.Samples;
import io.taskgate.gateway.provider.ModelClient;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RecordContext;
import io.taskgate.model.Source;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.report.Finding;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Route;
import io.taskgate.model.routing.Scope;
import io.taskgate.validator.Inspection;
import io.taskgate.validator.Validator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** One attempt by the real regenerator on what the real validator finds, with a model that gives a fixed reply. */
record Attempt(Change change, String text, List<Finding> left, List<String> prompts) {
    static final Profile GENERAL = ProfileCatalog.builtIn().get("general");

    private static final Validator VALIDATOR = new Validator(Limits.DEFAULT);
    private static final Source SOURCE = new Source("in.jsonl", 1, 1);

    static Attempt of(String record, String reply) throws InterruptedException {
        return of(record, reply, GENERAL, RecordContext.NONE);
    }

    static Attempt of(String record, String reply, Profile profile, RecordContext context) throws InterruptedException {
        TaskRef task = new TaskRef(Samples.TASK_ID, "default", null, profile.name(), SOURCE, null, context);
        Inspection before = VALIDATOR.inspect(task.record(Payload.of(record)), profile);
        Scope scope = before.route(Progress.START) instanceof Route.Regenerate route ? route.scope() : Scope.RECORD;
        WorkOrder order =
                new WorkOrder(task, Progress.START, before.report().errors(), scope, before.requirements(), null);
        List<String> prompts = new ArrayList<>();
        ModelClient model = prompt -> {
            prompts.add(prompt);
            return new Reply.Complete(reply, "They want a record corrected.", new Usage(Rewriting.MODEL, 1, 1));
        };
        Outcome.Answered answer =
                (Outcome.Answered) new Regenerator(model, ProfileCatalog.builtIn(), Limits.DEFAULT, Clock.systemUTC())
                        .regenerate(order, Payload.of(record), profile);
        List<Finding> left =
                VALIDATOR.inspect(task.record(answer.text()), profile).report().errors();
        return new Attempt(answer.change(), requireNonNull(answer.text().text()), left, prompts);
    }

    /** JSON from a text with single quotes, in which a backtick is a quote inside a string. */
    static String json(String sketch) {
        return sketch.replace('\'', '"').replace("`", "\\\"");
    }
}
