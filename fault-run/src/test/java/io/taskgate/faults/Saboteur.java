package io.taskgate.faults;

import io.taskgate.service.process.ServiceProcess;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** Makes faults, each while work is provably in flight. It does not wait for a killed process to come back. */
final class Saboteur {
    private static final Duration MODEL_OUTAGE = Duration.ofSeconds(3);
    private static final Pattern REFUSED = Pattern.compile("could not be established|Connection to \\S+ refused");

    private final Cluster cluster;
    private final Load load;
    private final Witness witness;

    Saboteur(Cluster cluster, Load load) {
        this.cluster = cluster;
        this.load = load;
        this.witness = new Witness(cluster, load);
    }

    /** Returns the evidence. */
    String make(Fault fault) throws IOException, SQLException {
        Replica target = cluster.replica(fault.service(), fault.replica());
        return switch (fault.type()) {
            case KILL -> kill(target);
            case FREEZE -> freeze(target);
            case TWIN -> twin(target);
            case BROKER -> crashBroker(cluster.replica(Service.VALIDATOR, 1 - fault.replica()), target);
            case DATABASE -> crashDatabase(cluster.replica(Service.REPORT, 1 - fault.replica()), target);
            case MODEL -> failModel(fault.failure());
        };
    }

    private String kill(Replica target) {
        String work = witness.catchAtWork(target);
        target.process.kill();
        target.spare(false);
        return work;
    }

    private String freeze(Replica target) {
        String work = witness.catchAtWork(target);
        Waits.until(
                target.id + " to lose its place and its work",
                () -> witness.member(target).isEmpty() && witness.work(target).isEmpty());
        wake(target);
        Waits.until(target.id + " to join again", () -> witness.member(target).isPresent());
        return work + "; woken once it had lost that and its place in the group, and joined again";
    }

    private String twin(Replica target) {
        String work = witness.catchAtWork(target);
        Optional<String> original = witness.member(target);
        int restarts = target.livenessFailures().size();
        try (ServiceProcess twin =
                cluster.process(target.service, target.id, target.id + "-twin").start()) {
            Waits.until(
                    "the twin to join",
                    () -> witness.member(target)
                            .filter(member -> !original.equals(Optional.of(member)))
                            .isPresent());
            wake(target);
            Waits.until(
                    target.id + " or its twin to fail liveness",
                    () -> target.livenessFailures().size() > restarts || isFenced(twin));
        }
        return work + "; " + (target.livenessFailures().size() > restarts ? "it" : "its twin")
                + " then failed liveness";
    }

    private static boolean isFenced(ServiceProcess process) {
        return process.health("live")
                .filter(live -> live.statusCode() == 503 && Replica.saysFenced(live.body()))
                .isPresent();
    }

    private String crashBroker(Replica busy, Replica restarted) {
        String work = witness.catchAtWork(busy);
        cluster.broker.kill();
        wake(busy);
        String start = restartInOutage(restarted);
        cluster.broker.start();
        Waits.until(
                "the broker to answer",
                () -> cluster.admin
                        .describeTransactions(List.of(busy.service.group() + "." + busy.id))
                        .all()
                        .toCompletionStage()
                        .handle((answer, failure) -> failure == null)
                        .toCompletableFuture()
                        .join());
        return work + start;
    }

    private String crashDatabase(Replica busy, Replica restarted) throws IOException, SQLException {
        String work = witness.catchAtWork(busy);
        cluster.killDatabase();
        wake(busy);
        String start = restartInOutage(restarted);
        cluster.startDatabase();
        return work + start;
    }

    /** The outage lasts until the new process has been refused a connection. */
    private static String restartInOutage(Replica replica) {
        replica.spare(true);
        replica.process.kill();
        int earlier = replica.process.output().length();
        replica.spare(false);
        Waits.until(
                replica.id + " to meet the outage",
                () -> REFUSED.matcher(replica.process.output()).find(earlier));
        return "; " + replica.id + " was killed and started during the outage";
    }

    private String failModel(MockModel.Failure how) {
        int earlier = cluster.model.failedCalls();
        AtomicInteger inFlight = new AtomicInteger();
        load.keepBusyUntil("a call to the model", () -> inFlight.addAndGet(cluster.model.failIfBusy(how)) > 0);
        Waits.pause(MODEL_OUTAGE);
        cluster.model.mend();
        return how + " with calls in flight: " + inFlight + "; calls failed: "
                + (cluster.model.failedCalls() - earlier);
    }

    private static void wake(Replica replica) {
        replica.process.thaw();
        replica.spare(false);
    }
}
