package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Follows a brief, also through a restart of the server, until it needs the user or is over. */
final class BriefWatcher {
    private static final Set<String> WORKING = Set.of("previewing", "running", "releasing");

    private final AuthoringCall call;
    private final Set<String> announced = new HashSet<>();
    private String waiting = "";

    BriefWatcher(AuthoringCall call) {
        this.call = call;
    }

    /** Returns the exit status. */
    int watch(String path) throws InterruptedException {
        Watch watch = new Watch(call.terminal, "The brief goes on when it is back.");
        JsonNode brief = call.get(path);
        while (WORKING.contains(brief.path("state").asText())) {
            announce(brief);
            watch.pause();
            brief = watch.ask(() -> call.get(path));
        }
        if (!announced.isEmpty()) {
            announce(brief);
        }
        new BriefPrinter(call, brief).print(false, false);
        boolean good = List.of("preview_ready", "completed")
                        .contains(brief.path("state").asText())
                && !brief.has("problem");
        return good ? ExitStatus.OK : ExitStatus.SOME_FAIL;
    }

    private void announce(JsonNode brief) {
        brief.path("waypoints")
                .valueStream()
                .skip(brief.has("run") ? BriefPrinter.WAYPOINTS_TO_PREVIEW : 0)
                .filter(waypoint -> !waypoint.path("status").asText().equals("pending"))
                .map(waypoint -> waypoint.path("label").asText())
                .filter(announced::add)
                .forEach(call.terminal::note);
        String why = brief.path("waiting").asText();
        // Amounts in the reason change as calls are settled, which is no news.
        if (!why.isEmpty() && !why.replaceAll("[\\d.]+", "").equals(waiting)) {
            call.terminal.note("Waiting: " + why);
        }
        waiting = why.replaceAll("[\\d.]+", "");
        call.terminal.progress(
                brief.has("run")
                        ? BriefPrinter.counts(brief.get("run"))
                        : brief.at("/preview/tasks").size() + " of 3 tasks have passed the gates");
    }
}
