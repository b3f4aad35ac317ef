package io.taskgate.report.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.taskgate.model.Payload;
import io.taskgate.model.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Writes the results of tasks as JSON Lines, a few at a time. A slow client holds no database connection. */
record Download(Tasks tasks, Contents contents, Tasks.Filter filter) {
    private static final int TASKS_AT_ONCE = 1000;
    private static final int BYTES_AT_ONCE = 4 << 20;

    void writeTo(OutputStream out) throws IOException {
        List<TaskRow> page = tasks.page(filter, null, TASKS_AT_ONCE);
        while (!page.isEmpty()) {
            List<UUID> results = new ArrayList<>();
            long bytes = 0;
            for (TaskRow task : page) {
                results.add(requireNonNull(task.result));
                bytes += requireNonNull(task.resultSize);
                if (bytes >= BYTES_AT_ONCE) {
                    write(results, out);
                    results.clear();
                    bytes = 0;
                }
            }
            write(results, out);
            page = tasks.page(filter, Cursor.at(page.get(page.size() - 1)), TASKS_AT_ONCE);
        }
    }

    private void write(List<UUID> results, OutputStream out) throws IOException {
        Map<UUID, Payload> found = contents.read(results);
        for (UUID result : results) {
            Payload record = requireNonNull(found.get(result), "a task's result is missing from the database");
            out.write(Json.oneLine(new String(record.bytes(), UTF_8)).getBytes(UTF_8));
            out.write('\n');
        }
    }
}
