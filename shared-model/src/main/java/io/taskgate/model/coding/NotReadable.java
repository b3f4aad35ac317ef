package io.taskgate.model.coding;

import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;

/** Markdown cannot be read as an answer. It has no stack trace because bad input is routine. */
final class NotReadable extends Exception {
    private static final long serialVersionUID = 1L;

    final String problem;

    NotReadable(String problem) {
        super(problem, null, false, false);
        this.problem = problem;
    }

    static NotReadable leftOver(Line line) {
        return new NotReadable(
                "is Markdown with text that belongs to no part: " + Texts.quote(Texts.strip(line.text())));
    }
}
