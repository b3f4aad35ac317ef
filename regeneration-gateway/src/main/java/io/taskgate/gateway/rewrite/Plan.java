package io.taskgate.gateway.rewrite;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.model.BundleContext;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RecordContext;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.routing.Reason;
import io.taskgate.model.routing.Scope;
import io.taskgate.model.text.Secrets;
import java.util.Optional;
import java.util.stream.Stream;

/** What is to be done about an order, decided before any call. */
public sealed interface Plan permits Plan.Refusal, Rewrite {

    /** The record must not, or cannot usefully, be sent. */
    record Refusal(Reason reason) implements Plan {}

    /** The smallest rewrite that mends all of the order's findings, whichever scope the order names. */
    static Plan of(WorkOrder order, Payload text, Profile profile, Limits limits) {
        RecordContext context = requireNonNullElse(order.task().context(), RecordContext.NONE);
        Draft draft = Draft.read(text, profile, context, limits.nestingDepth());
        Optional<String> secret = secretIn(draft);
        if (secret.isPresent()) {
            return new Refusal(new Reason(
                    Reason.SECRET,
                    "The record or its bundle holds " + secret.get() + " (********), so it is not sent to a model."
                            + " Revoke the key and take it out."));
        }
        if (!ProblemStatement.isIn(draft)) {
            String first = order.findings().isEmpty()
                    ? ""
                    : " (" + order.findings().get(0).issue() + ")";
            return new Refusal(new Reason(
                    Reason.NO_PROMPT,
                    "The record has no problem statement or other text that a model could work from" + first));
        }
        return PartsRewrite.of(order, draft).orElseGet(() -> larger(order, draft));
    }

    private static Rewrite larger(WorkOrder order, Draft draft) {
        if (draft.profile().task().isEmpty()) {
            return new RecordRewrite(order, draft);
        }
        boolean followUps = order.scope() == Scope.FOLLOW_UPS
                && draft.whole()
                && draft.view().turns().size() >= CodingTask.OPENING_TURNS;
        return followUps ? new FollowUpRewrite(order, draft) : new TaskRewrite(order, draft);
    }

    /** Both as it is written and as a prompt shows it, since an escape can hide a key from either. */
    private static Optional<String> secretIn(Draft draft) {
        BundleContext bundle = draft.context().bundle();
        Stream<String> assets = bundle == null ? Stream.empty() : bundle.assetUris().values().stream();
        return Stream.concat(Stream.of(draft.text(), Json.write(draft.readable()), draft.forPrompt(true)), assets)
                .flatMap(each -> Secrets.find(each).stream())
                .map(Secrets.Secret::kind)
                .findFirst();
    }
}
