package io.taskgate.faults;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;

/** Finds out from the broker and the database, not from a replica itself, what the replica is in the middle of. */
record Witness(Cluster cluster, Load load) {
    /** Lets what a process sent just before it was stopped arrive. */
    private static final Duration SETTLING = Duration.ofMillis(200);

    /** Stops the replica with SIGSTOP in the middle of its work, and says what that work is. It is left stopped. */
    String catchAtWork(Replica replica) {
        AtomicReference<String> caught = new AtomicReference<>();
        Waits.until(replica.id + " to be ready", () -> replica.process.isUp("ready"));
        replica.spare(true);
        load.keepBusyUntil(replica.id + " to be caught at work", () -> {
            if (work(replica).isPresent()) {
                replica.process.freeze();
                Waits.pause(SETTLING);
                work(replica).ifPresentOrElse(caught::set, replica.process::thaw);
            }
            return caught.get() != null;
        });
        return replica.id + " " + caught.get();
    }

    Optional<String> work(Replica replica) throws SQLException {
        return switch (replica.service) {
            case VALIDATOR, REPAIR -> openTransaction(replica);
            case GATEWAY ->
                Optional.of(cluster.count("gateway.job where state <> 'done' and owner = ?", replica.id))
                        .filter(jobs -> jobs > 0)
                        .map(jobs -> "held unfinished jobs: " + jobs);
            case REPORT ->
                Optional.of(cluster.count(
                                "pg_stat_activity where backend_xid is not null and application_name = ?", replica.id))
                        .filter(sessions -> sessions > 0)
                        .map(sessions -> "had uncommitted writes in the database");
        };
    }

    /** The id under which the broker knows the replica's consumer; a new one after each start. */
    Optional<String> member(Replica replica) {
        String group = replica.service.group();
        return Waits.get(cluster.admin.describeConsumerGroups(List.of(group)).all()).get(group).members().stream()
                .filter(member -> member.groupInstanceId().equals(Optional.of(replica.id)))
                .map(MemberDescription::consumerId)
                .findFirst();
    }

    private Optional<String> openTransaction(Replica replica) {
        String id = replica.service.group() + "." + replica.id;
        TransactionDescription transaction =
                Waits.get(cluster.admin.describeTransactions(List.of(id)).description(id));
        return Optional.of(transaction)
                .filter(found -> found.state() == TransactionState.ONGOING)
                .map(open -> "had a Kafka transaction open on partitions: "
                        + open.topicPartitions().size());
    }
}
