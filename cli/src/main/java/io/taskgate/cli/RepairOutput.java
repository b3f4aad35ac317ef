package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.event.Rejection;
import io.taskgate.model.json.Json;
import io.taskgate.model.report.AppliedFix;
import io.taskgate.model.report.Report;
import io.taskgate.model.routing.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The three files that {@code repair --out} writes. */
final class RepairOutput implements Closeable {
    private final LinesFile accepted;
    private final LinesFile rejected;
    private final LinesFile reports;

    RepairOutput(Path directory) throws IOException {
        List<Path> files = filesIn(directory);
        accepted = new LinesFile(files.get(0));
        rejected = new LinesFile(files.get(1));
        reports = new LinesFile(files.get(2));
    }

    static List<Path> filesIn(Path directory) {
        return Stream.of("accepted.jsonl", "rejected.jsonl", "reports.jsonl")
                .map(directory::resolve)
                .toList();
    }

    void write(RepairLoop.Outcome outcome) throws IOException {
        Reason reason = outcome.rejection();
        Report report = outcome.report();
        ObjectNode line = report.toJson().put("outcome", reason == null ? "accepted" : "rejected");
        line.putArray("fixes")
                .addAll(outcome.fixes().stream().map(AppliedFix::toJson).toList());
        line.putArray("regenerations")
                .addAll(outcome.regenerations().stream()
                        .map(Regeneration::toJson)
                        .toList());
        if (reason == null) {
            accepted.write(Json.oneLine(new String(outcome.last().accepted().bytes(), UTF_8))
                    .getBytes(UTF_8));
        } else {
            line.put("reason", reason.code());
            rejected.write(new Rejection(
                            outcome.taskId(), reason, report, outcome.original().payload(), null)
                    .encode(Integer.MAX_VALUE));
        }
        reports.write(line);
    }

    void commit() throws IOException {
        accepted.commit();
        rejected.commit();
        reports.commit();
    }

    @Override
    public void close() throws IOException {
        try (accepted;
                rejected) {
            reports.close();
        }
    }
}
