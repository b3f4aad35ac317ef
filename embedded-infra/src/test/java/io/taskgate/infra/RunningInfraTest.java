package io.taskgate.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class RunningInfraTest {
    @TempDir
    static Path dataDir;

    private static EmbeddedInfra infra;
    private static Clients clients;

    @BeforeAll
    static void start() {
        infra = EmbeddedInfra.start(dataDir, 0);
        clients = new Clients(infra);
    }

    @AfterAll
    static void stop() {
        infra.close();
    }

    @Test
    void consumersSeeOnlyCommittedTransactions() throws Exception {
        clients.createTopic("transactions");
        try (KafkaProducer<String, String> producer = clients.producer("transactions")) {
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("transactions", "aborted")).get();
            producer.abortTransaction();
        }
        clients.commit("transactions", "committed");

        assertThat(clients.consume("transactions", 1)).containsExactly("committed");
    }

    @Test
    void carriesAMessageOf64MiB() throws Exception {
        clients.createTopic("large");
        clients.commit("large", "x".repeat(64 << 20));

        assertThat(clients.consume("large", 1).get(0).length()).isEqualTo(64 << 20);
    }

    @Test
    void brokerStaysLocalAndForgetsNothing() throws Exception {
        ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, "1");
        try (Admin admin = clients.admin()) {
            Config config = admin.describeConfigs(List.of(broker)).all().get().get(broker);

            assertThat(config.get("listeners").value().split(",", -1))
                    .hasSize(2)
                    .allMatch(it -> it.contains("//127.0.0.1:"));
            assertThat(config.get("auto.create.topics.enable").value()).isEqualTo("false");
            assertThat(config.get("log.flush.interval.messages").value()).isEqualTo("1");
            assertThat(config.get("log.retention.ms").value()).isEqualTo("-1");
            assertThat(Long.parseLong(config.get("offsets.retention.minutes").value()))
                    .isGreaterThan(100L * 365 * 24 * 60);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "server_version, 17.5",
        "listen_addresses, 127.0.0.1",
        "unix_socket_directories, ''",
        "fsync, on",
        "synchronous_commit, on",
        "server_encoding, UTF8"
    })
    void databaseIsLocalAndDurable(String setting, String value) throws SQLException {
        assertThat(clients.sql("show " + setting)).containsExactly(value);
    }

    @Test
    void databaseFoldsCaseBeyondAscii() throws SQLException {
        assertThat(clients.sql("select lower('ÉЖ')")).containsExactly("éж");
    }

    @Test
    void databaseUsesLz4WhereTheBinariesHaveIt() throws SQLException {
        assertThat(clients.sql("select (setting = 'lz4') = ('lz4' = any(enumvals)) from pg_settings"
                        + " where name = 'default_toast_compression'"))
                .containsExactly("t");
    }

    @Test
    void refusesAWrongPassword() throws SQLException {
        Database database = infra.database();

        assertThatThrownBy(() -> DriverManager.getConnection(database.jdbcUrl(), database.user(), "wrong"))
                .hasMessageContaining("password authentication failed");
        assertThat(clients.sql("select distinct auth_method from pg_hba_file_rules"))
                .containsExactly("scram-sha-256");
    }

    @Test
    void keepsThePasswordPrivate() throws Exception {
        String password = infra.database().password();
        Path file = dataDir.resolve("postgres/taskgate.password");

        assertThat(file).hasContent(password);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(infra.database().toString()).doesNotContain(password);
        assertThat(dataDir.resolve("logs/postgres.log"))
                .content()
                .contains("ready to accept")
                .doesNotContain(password);
    }

    @Test
    void refusesASecondStartFromTheSameProcess() {
        assertThatThrownBy(() -> EmbeddedInfra.start(dataDir.resolve("logs/.."), 0))
                .isInstanceOf(DataDirectoryInUseException.class)
                .hasMessageContaining("process " + ProcessHandle.current().pid());
    }

    @Test
    void aCopiedPidFileDoesNotClaimTheOriginalsServer(@TempDir Path copy) throws Exception {
        Files.copy(Processes.pidFile(dataDir), copy.resolve("postmaster.pid"));

        assertThat(Postmaster.of(copy)).isEmpty();
        assertThat(Postmaster.of(dataDir.resolve("postgres").toRealPath())).isPresent();
    }
}
