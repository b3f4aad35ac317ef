package io.taskgate.report.task;

import io.taskgate.report.store.Ids;
import io.taskgate.service.http.Problem;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A task's place in the order of submission. It never changes, so paging by it gives no task twice. */
record Cursor(Instant submittedAt, long ordinal, UUID id) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,14})\\.([0-9a-f]{1,16})\\.([0-9a-f]{32})");

    static Cursor at(TaskRow task) {
        return new Cursor(task.submittedAt, task.ordinal, task.id);
    }

    static Cursor parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new Problem(400, "The parameter after must be the value of next from an earlier page.");
        }
        return new Cursor(
                Instant.ofEpochMilli(Long.parseLong(parts.group(1))),
                Long.parseUnsignedLong(parts.group(2), 16),
                Ids.parse(parts.group(3)).orElseThrow());
    }

    String text() {
        return submittedAt.toEpochMilli() + "." + Long.toHexString(ordinal) + "." + Ids.text(id);
    }
}
