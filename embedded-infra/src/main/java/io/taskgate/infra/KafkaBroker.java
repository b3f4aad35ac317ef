package io.taskgate.infra;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.EligibleLeaderReplicasVersion;
import org.apache.kafka.server.common.MetadataVersion;

/** A Kafka node in KRaft mode, running in this JVM. */
final class KafkaBroker implements AutoCloseable {
    /** Kafka writes this file when it stops, and removes it when it starts. */
    private static final String CLEAN_STOP = ".kafka_cleanshutdown";

    private final KafkaRaftServer server;
    private final int port;

    private KafkaBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Returns once the broker accepts clients. */
    static KafkaBroker start(DataDirectory directory, KafkaPort port) throws IOException {
        return start(directory, port, Map.of());
    }

    static KafkaBroker start(DataDirectory directory, KafkaPort port, Map<String, String> overrides)
            throws IOException {
        BrokerLogging.quieten();
        Path storage = directory.kafka();
        boolean isNew = Files.notExists(storage);
        boolean crashed = !isNew && Files.notExists(storage.resolve(CLEAN_STOP));
        if (isNew) {
            FileTrees.publish(format(directory.newDraft()), storage);
        }
        KafkaRaftServer server = null;
        try {
            Map<String, String> settings = BrokerSettings.of(storage, port.number(), Loopback.freePort(), crashed);
            settings.putAll(overrides);
            KafkaConfig config = new KafkaConfig(settings, false);
            server = new KafkaRaftServer(config, Time.SYSTEM);
            port.close();
            server.startup();
            return new KafkaBroker(server, port.number());
        } catch (Exception e) { // Kafka's Scala code throws checked exceptions without declaring them.
            if (server != null) {
                server.shutdown();
            }
            throw failure(storage, e);
        }
    }

    String bootstrapServers() {
        return Loopback.HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Path format(Path draft) throws IOException {
        Formatter formatter = new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(BrokerSettings.NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(BrokerSettings.CONTROLLER_LISTENER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                // This feature distrusts a replica that crashed, and here there is no other to prefer.
                .setFeatureLevel(EligibleLeaderReplicasVersion.FEATURE_NAME, (short) 0)
                .setMetadataLogDirectory(draft.toString())
                .addDirectory(draft.toString());
        try {
            formatter.run();
        } catch (Exception e) {
            throw failure(draft, e);
        }
        FileTrees.sync(draft);
        return draft;
    }

    private static InfraException failure(Path storage, Exception error) {
        Throwable root = error;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String reason = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
        return new InfraException(
                "Kafka did not start (" + reason + "). Start again; if it fails the same way, check the permissions"
                        + " and free space of " + storage + ", or choose another data directory.",
                error);
    }
}
