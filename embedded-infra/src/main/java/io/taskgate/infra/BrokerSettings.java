package io.taskgate.infra;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The configuration of a single Kafka node that is both broker and controller. */
final class BrokerSettings {
    static final int NODE_ID = 1;
    static final String CONTROLLER_LISTENER = "CONTROLLER";

    private static final int MIB = 1 << 20;

    private static final Map<String, Object> ONE_NODE = Map.of(
            "process.roles", "broker,controller",
            "node.id", NODE_ID,
            "offsets.topic.replication.factor", 1,
            "offsets.topic.num.partitions", 1,
            "transaction.state.log.replication.factor", 1,
            "transaction.state.log.min.isr", 1,
            "transaction.state.log.num.partitions", 1,
            "share.coordinator.state.topic.replication.factor", 1,
            "share.coordinator.state.topic.min.isr", 1);

    private static final Map<String, Object> CLIENTS = Map.of(
            "auto.create.topics.enable",
            false,
            // The limit is on a batch, so a 64 MiB value needs room for its key, headers and framing.
            "message.max.bytes",
            65 * MIB,
            "group.initial.rebalance.delay.ms",
            0,
            // After a crash a group waits out its dead members' sessions, so clients may choose short ones.
            "group.min.session.timeout.ms",
            1_000);

    private static final Map<String, Object> DURABILITY = Map.of(
            // Kafka normally trusts replicas to survive a power failure. With none, each batch is synced
            // before it is acknowledged; otherwise an offset could outlive the output that it vouches for.
            "log.flush.interval.messages", 1,
            // An expired offset would replay tasks and an expired segment would lose waiting ones, merely
            // because Taskgate was off for a week. A topic can still set a retention of its own.
            "offsets.retention.minutes", Integer.MAX_VALUE,
            "log.retention.ms", -1);

    private static final Map<String, Object> QUICK_RESTART = Map.of(
            "broker.heartbeat.interval.ms",
            250,
            // Recovery reads the last segment of every partition.
            "log.segment.bytes",
            128 * MIB);

    private static final Map<String, Object> SMALL_FOOTPRINT = Map.of(
            "log.cleaner.dedupe.buffer.size", 4 * MIB,
            "log.index.size.max.bytes", MIB,
            "num.network.threads", 2,
            "num.io.threads", 4,
            "background.threads", 2,
            "group.coordinator.threads", 1,
            "metric.reporters", "");

    /** The controller admits a restarted broker only when the session of the crashed one has expired. */
    private static final Map<String, Object> AFTER_CRASH = Map.of("broker.session.timeout.ms", 2_000);

    /** A short session also expires when a busy machine stalls the JVM, and every client must then find its way back. */
    private static final Map<String, Object> AFTER_CLEAN_STOP = Map.of("broker.session.timeout.ms", 30_000);

    private BrokerSettings() {}

    static Map<String, String> of(Path storage, int clientPort, int controllerPort, boolean crashed) {
        Map<String, Object> session = crashed ? AFTER_CRASH : AFTER_CLEAN_STOP;
        String clients = "PLAINTEXT://" + Loopback.HOST + ":" + clientPort;
        String controller = Loopback.HOST + ":" + controllerPort;
        Map<String, Object> addresses = Map.of(
                "log.dirs", storage,
                "listeners", clients + "," + CONTROLLER_LISTENER + "://" + controller,
                "advertised.listeners", clients,
                "controller.listener.names", CONTROLLER_LISTENER,
                // A static quorum keeps no address on disk, so both ports may differ on the next start.
                "controller.quorum.voters", NODE_ID + "@" + controller);
        Map<String, String> settings = new HashMap<>();
        for (Map<String, Object> group :
                List.of(addresses, ONE_NODE, CLIENTS, DURABILITY, QUICK_RESTART, session, SMALL_FOOTPRINT)) {
            group.forEach((key, value) -> settings.put(key, value.toString()));
        }
        return settings;
    }
}
