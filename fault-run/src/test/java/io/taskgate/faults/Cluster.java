package io.taskgate.faults;

import io.taskgate.infra.Database;
import io.taskgate.infra.SingleServer;
import io.taskgate.model.event.Topics;
import io.taskgate.service.process.Jvm;
import io.taskgate.service.process.Ports;
import io.taskgate.service.process.ServiceProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;

/** A broker, a database, a mock model and two supervised replicas of each service. */
final class Cluster implements AutoCloseable {
    static final Topics TOPICS = new Topics("tasks");

    /** Shorter than the defaults, so that a frozen replica is fenced in seconds. */
    private static final Map<String, String> TIMEOUTS = Map.of(
            "MP_MESSAGING_CONNECTOR_SMALLRYE_KAFKA_SESSION_TIMEOUT_MS", "10000",
            "KAFKA_TRANSACTION_TIMEOUT_MS", "10000",
            "TASKGATE_JOBS_LEASE", "12s",
            "TASKGATE_MODEL_TIMEOUT", MockModel.TIMEOUT.toSeconds() + "s");

    final List<Replica> replicas = new ArrayList<>();
    final MockModel model = new MockModel();
    final Jvm broker;
    final Admin admin;

    private final int brokerPort = Ports.free();
    private final int databasePort = Ports.free();
    private final ScheduledExecutorService orchestrator = Executors.newScheduledThreadPool(8);
    private final Path folder;
    private Database database;
    private Connection connection;

    Cluster(Path folder) throws IOException {
        this.folder = folder;
        broker = new Jvm(
                Map.of(),
                folder.resolve("broker.log"),
                "-cp",
                System.getProperty("java.class.path"),
                SingleServer.class.getName(),
                folder.resolve("broker").toString(),
                Integer.toString(brokerPort));
        admin = Admin.create(Map.of("bootstrap.servers", servers()));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void start() throws IOException, SQLException {
        broker.start();
        startDatabase();
        for (Service service : Service.values()) {
            for (String suffix : List.of("-a", "-b")) {
                String id = service.name().toLowerCase(Locale.ROOT) + suffix;
                Replica replica = new Replica(service, id, process(service, id, id));
                replicas.add(replica);
                orchestrator.scheduleWithFixedDelay(replica::supervise, 0, 1, TimeUnit.SECONDS);
            }
        }
        awaitReady();
    }

    void awaitReady() {
        replicas.forEach(replica -> Waits.until(replica.id + " to be ready", () -> replica.process.isUp("ready")));
    }

    ServiceProcess process(Service service, String id, String logName) {
        Map<String, String> variables = new HashMap<>(TIMEOUTS);
        variables.putAll(Map.of(
                "TASKGATE_INSTANCE_ID", id,
                "TASKGATE_TOPICS_PARTITIONS", "4",
                "TASKGATE_UPLOADS_DIR", folder.resolve(logName).toString(),
                "TASKGATE_MODEL_URL", model.url(),
                "TASKGATE_MODEL_NAME", "mock",
                "KAFKA_BOOTSTRAP_SERVERS", servers(),
                "QUARKUS_DATASOURCE_JDBC_URL", database.jdbcUrl(),
                "QUARKUS_DATASOURCE_REACTIVE_URL", database.reactiveUrl() + "?application_name=" + id,
                "QUARKUS_DATASOURCE_USERNAME", database.user(),
                "QUARKUS_DATASOURCE_PASSWORD", database.password()));
        return new ServiceProcess(service.module, variables, folder.resolve(logName + ".log"));
    }

    Replica replica(Service service, int number) {
        return replicas.stream()
                .filter(replica -> replica.service == service)
                .toList()
                .get(number);
    }

    String servers() {
        return "127.0.0.1:" + brokerPort;
    }

    void startDatabase() throws IOException, SQLException {
        database = SingleServer.startDatabase(folder.resolve("database"), databasePort);
        connection = DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
    }

    void killDatabase() throws IOException {
        SingleServer.killDatabase(folder.resolve("database"));
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    <T> List<T> query(String sql, RowReader<T> reader, String... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            List<T> rows = new ArrayList<>();
            for (ResultSet row = statement.executeQuery(); row.next(); ) {
                rows.add(reader.read(row));
            }
            return rows;
        }
    }

    long count(String rows, String... values) throws SQLException {
        return query("select count(*) from " + rows, row -> row.getLong(1), values)
                .get(0);
    }

    @Override
    public void close() throws IOException {
        orchestrator.shutdown();
        for (Replica replica : replicas) {
            replica.spare(true);
            replica.process.kill();
        }
        admin.close(Duration.ZERO);
        model.close();
        broker.kill();
        killDatabase();
    }
}
