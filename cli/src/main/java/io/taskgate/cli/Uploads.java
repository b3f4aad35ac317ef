package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.files.HarborFolders;
import io.taskgate.files.RecordReader;
import io.taskgate.model.Limits;
import io.taskgate.model.text.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends files to one dataset, and follows their tasks to an outcome. */
final class Uploads {
    /** The tasks of some uploads, by outcome. */
    record Counts(long accepted, long rejected, long inProgress) {}

    private static final int LARGEST_TASK_BYTES = 64 << 20;

    private final ApiClient api;
    private final Terminal terminal;
    private final String dataset;
    private final Set<String> ids = new LinkedHashSet<>();

    Uploads(ApiClient api, Terminal terminal, String dataset) {
        ApiClient.requireName(dataset);
        this.api = api;
        this.terminal = terminal;
        this.dataset = dataset;
    }

    /** The server's answer. A directory is a bundle or a Harbor task. Sending either again doubles nothing. */
    JsonNode send(Path file, String label, String profile, List<String> mappings)
            throws IOException, InterruptedException {
        if (ids.isEmpty()) {
            api.requireWriteAccess();
        }
        terminal.progress("Sending " + label);
        InputStream in = file.toString().equals("-")
                ? terminal.in()
                : HarborFolders.isTask(file)
                        ? recordOf(file, label)
                        : Files.isDirectory(file) ? new BundleArchive(file) : Files.newInputStream(file);
        try (in) {
            JsonNode answer =
                    api.upload(dataset, label, profile, mappings, HttpRequest.BodyPublishers.ofInputStream(() -> in));
            ids.add(answer.path("upload_id").asText());
            return answer;
        }
    }

    /** The server has its own limit on a record's size; the one here only bounds memory. */
    private static InputStream recordOf(Path task, String label) throws IOException {
        Limits limits = new Limits(LARGEST_TASK_BYTES, Limits.DEFAULT.nestingDepth());
        try (RecordReader reader = RecordReader.open(task, label, limits, LARGEST_TASK_BYTES)) {
            return new ByteArrayInputStream(
                    requireNonNull(reader.next()).payload().bytes());
        }
    }

    Set<String> ids() {
        return ids;
    }

    /** Waits until no task is in progress, or until the patience runs out when one is given. */
    Counts await(@Nullable Duration patience) throws InterruptedException {
        Watch watch = Watch.ofTasks(terminal);
        Instant start = Instant.now();
        Map<String, JsonNode> counts = new HashMap<>();
        while (true) {
            for (String id : ids) {
                JsonNode known = counts.get(id);
                if (known == null || known.path("in_progress").asLong() > 0) {
                    counts.put(
                            id,
                            watch.ask(() -> api.upload(dataset, id, "limit=1")).path("counts"));
                }
            }
            Counts total = new Counts(sum(counts, "accepted"), sum(counts, "rejected"), sum(counts, "in_progress"));
            if (total.inProgress() == 0 || (patience != null && Instant.now().isAfter(start.plus(patience)))) {
                return total;
            }
            terminal.progress(Texts.number(total.accepted()) + " accepted, " + Texts.number(total.rejected())
                    + " rejected, " + Texts.number(total.inProgress()) + " in progress");
            watch.pause();
        }
    }

    /** Every rejected record, in the order of the files. */
    void printFailedLines() throws InterruptedException {
        for (String id : ids) {
            String after = "";
            do {
                JsonNode page = api.upload(dataset, id, "limit=1000" + (after.isEmpty() ? "" : "&after=" + after));
                for (JsonNode line : page.path("failed_lines")) {
                    terminal.println(Terminal.plain(
                            line.path("file").asText() + ":" + line.path("line").asText() + ": "
                                    + line.path("reason").asText() + ": "
                                    + line.path("detail").asText()));
                }
                after = page.path("failed_lines_next").asText("");
            } while (!after.isEmpty());
        }
    }

    private static long sum(Map<String, JsonNode> counts, String key) {
        return counts.values().stream()
                .mapToLong(each -> each.path(key).asLong())
                .sum();
    }
}
