package io.taskgate.deployment;

import io.taskgate.infra.Database;
import io.taskgate.infra.EmbeddedInfra;
import io.taskgate.service.process.Program;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;

/** The embedded broker with no way in but TLS, a client certificate and SASL; and the database beside it. */
final class SecuredKafka implements AutoCloseable {
    static final String PASSWORD = "s3cret, with $igns=and;more";

    /** It looks like a number, which a careless reader of settings would shorten. */
    private static final String STORE_PASSWORD = "00123456";

    private static final String SCRAM = "org.apache.kafka.common.security.scram.ScramLoginModule required";
    private static final String OPERATOR = "org.apache.kafka.common.security.plain.PlainLoginModule required"
            + " username=\"operator\" password=\"operator\" user_operator=\"operator\";";

    private final Map<String, String> tls;
    private final EmbeddedInfra infra;

    SecuredKafka(Path folder) throws ExecutionException, InterruptedException {
        String store = newKeyStore(folder).toString();
        tls = Map.of(
                "ssl.keystore.location", store,
                "ssl.keystore.password", STORE_PASSWORD,
                "ssl.truststore.location", store,
                "ssl.truststore.password", STORE_PASSWORD);
        Map<String, String> broker = new HashMap<>(tls);
        broker.putAll(Map.of(
                "listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name", "PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-512",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.plaintext.ssl.client.auth", "required",
                "listener.name.plaintext.plain.sasl.jaas.config", OPERATOR,
                "listener.name.plaintext.scram-sha-512.sasl.jaas.config", SCRAM + ";"));
        infra = EmbeddedInfra.start(folder.resolve("data"), 0, broker);
        addUser();
    }

    static String login(String password) {
        return SCRAM + " username=\"taskgate\" password=\"" + password + "\";";
    }

    /** A service's environment. */
    Map<String, String> variables() {
        Database database = infra.database();
        Map<String, String> variables = new HashMap<>(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", infra.bootstrapServers(),
                "KAFKA_SECURITY_PROTOCOL", "SASL_SSL",
                "KAFKA_SASL_MECHANISM", "SCRAM-SHA-512",
                "KAFKA_SASL_JAAS_CONFIG", login(PASSWORD),
                "QUARKUS_DATASOURCE_JDBC_URL", database.jdbcUrl(),
                "QUARKUS_DATASOURCE_REACTIVE_URL", database.reactiveUrl(),
                "QUARKUS_DATASOURCE_USERNAME", database.user(),
                "QUARKUS_DATASOURCE_PASSWORD", database.password(),
                "TASKGATE_TOPICS_PARTITIONS", "1"));
        tls.forEach((key, value) ->
                variables.put("KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value));
        return variables;
    }

    private void addUser() throws ExecutionException, InterruptedException {
        Map<String, Object> settings = new HashMap<>(tls);
        settings.putAll(Map.of(
                "bootstrap.servers",
                infra.bootstrapServers(),
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                OPERATOR));
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        try (Admin admin = Admin.create(settings)) {
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion("taskgate", scram, PASSWORD)))
                    .all()
                    .get();
        }
    }

    /** One self-signed certificate serves the broker and its clients. */
    private static Path newKeyStore(Path folder) {
        Path store = folder.resolve("kafka.p12");
        Program keytool = new Program(
                folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=taskgate-test",
                "-ext",
                "SAN=IP:127.0.0.1",
                "-keystore",
                store,
                "-storepass",
                STORE_PASSWORD);
        keytool.endsWith(0);
        return store;
    }

    @Override
    public void close() {
        infra.close();
    }
}
