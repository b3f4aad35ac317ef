package io.taskgate.faults;

import io.taskgate.service.process.ServiceProcess;
import java.util.ArrayList;
import java.util.List;

/** One replica, kept going as an orchestrator would: started again when it has ended or fails liveness three times. */
final class Replica {
    private static final int FAILURE_THRESHOLD = 3;

    final Service service;
    final String id;
    final ServiceProcess process;

    private final List<String> livenessFailures = new ArrayList<>();
    private boolean started;
    private boolean spared;
    private int failures;

    Replica(Service service, String id, ServiceProcess process) {
        this.service = service;
        this.id = id;
        this.process = process;
    }

    /** One round of probing. As with a start-up probe, liveness counts only once the process has answered. */
    synchronized void supervise() {
        if (spared) {
            return;
        }
        if (!process.isRunning()) {
            started = false;
            failures = 0;
            process.start();
            return;
        }
        var answer = process.health("live");
        started |= answer.isPresent();
        failures = !started || answer.filter(live -> live.statusCode() == 200).isPresent() ? 0 : failures + 1;
        if (failures == FAILURE_THRESHOLD) {
            livenessFailures.add(id + ": "
                    + answer.map(live -> live.body().replaceAll("\\s+", " ")).orElse("no answer"));
            process.kill();
        }
    }

    /** The orchestrator loses sight of it, as in a network partition, so that it lives to wake up as a zombie. */
    synchronized void spare(boolean unseen) {
        spared = unseen;
        failures = 0;
    }

    /** In Taskgate's words or in Kafka's, whichever check is the first to know. */
    static boolean saysFenced(String liveness) {
        return liveness.contains("fenced") || liveness.contains("same group.instance.id");
    }

    /** What the probe said each time that it led to a restart. */
    synchronized List<String> livenessFailures() {
        return List.copyOf(livenessFailures);
    }
}
