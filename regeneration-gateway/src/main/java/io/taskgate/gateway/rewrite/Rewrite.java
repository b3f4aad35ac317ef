package io.taskgate.gateway.rewrite;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.routing.Scope;
import java.time.LocalDate;
import java.util.Optional;

/** One record's regeneration: what to ask a model, and how to make the new record from its reply. */
public sealed interface Rewrite permits FollowUpRewrite, TaskRewrite, RecordRewrite {

    Scope scope();

    String prompt();

    /**
     * The new record, which has yet to face the validator.
     *
     * @param model the model that really answered
     */
    ObjectNode apply(String reply, String model, LocalDate today) throws UnreadableReply;

    /** Empty when the record holds nothing to work from, so that a model could only make a task up. */
    static Optional<Rewrite> of(WorkOrder order, Payload text, Profile profile, Limits limits) {
        Draft draft = Draft.read(text, profile, limits.nestingDepth());
        if (!ProblemStatement.isIn(draft)) {
            return Optional.empty();
        }
        if (profile.task().isEmpty()) {
            return Optional.of(new RecordRewrite(order, draft));
        }
        boolean followUps = order.scope() == Scope.FOLLOW_UPS
                && draft.whole()
                && draft.view().turns().size() >= CodingTask.OPENING_TURNS;
        return Optional.of(followUps ? new FollowUpRewrite(order, draft) : new TaskRewrite(order, draft));
    }
}
