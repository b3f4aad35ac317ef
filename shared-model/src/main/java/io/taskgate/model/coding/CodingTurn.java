package io.taskgate.model.coding;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Turn;

/** A turn of a coding task, with its content split into markup and body. */
public record CodingTurn(Turn turn, TurnText text) {

    public int number() {
        return turn.number();
    }

    public Field content() {
        return turn.content();
    }

    public boolean isUser() {
        return Roles.USER.equals(turn.speaker());
    }

    public boolean isFollowUp() {
        return number() > CodingTask.OPENING_TURNS;
    }
}
