package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.service.Containers;
import io.taskgate.service.process.Program;
import io.taskgate.service.process.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComposeFileTest {
    private static final ComposeFile COMPOSE = new ComposeFile(ComposeFile.REQUIRED);
    private static final String PINNED = "[a-z/-]+:v?\\d+\\.\\d+\\S*";

    @TempDir
    Path folder;

    @Test
    void composeAcceptsItAndReadsTheVariablesAsTheseTestsDo() throws IOException {
        Map<String, String> user = new HashMap<>(ComposeFile.REQUIRED);
        user.putAll(Map.of("TASKGATE_MODEL_NAME", "m", "TASKGATE_MODEL_URL", "", "TASKGATE_KAFKA_PORT", "29092"));

        Program config = config(user);

        config.endsWith(0);
        assertThat(ComposeFile.yaml(config.output()).get("services").properties())
                .hasSize(9)
                .allSatisfy(service -> {
                    Map<String, String> given = new TreeMap<>();
                    service.getValue()
                            .path("environment")
                            .forEachEntry((name, value) -> given.put(name, value.textValue()));
                    given.values().removeIf(Objects::isNull);
                    assertThat(given).isEqualTo(new ComposeFile(user).environment(service.getKey()));
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"TASKGATE_API_TOKEN", "TASKGATE_DB_PASSWORD"})
    void composeNamesAMissingSecret(String secret) throws IOException {
        Map<String, String> user = new HashMap<>(ComposeFile.REQUIRED);
        user.put(secret, "");

        Program config = config(user);

        assertThat(config.status()).isNotZero();
        assertThat(config.output()).contains(secret, "docs/deployment.md");
    }

    @Test
    void everyContainerIsPinnedCheckedAndOnLoopback() {
        assertThat(COMPOSE.services()).allSatisfy(service -> {
            assertThat(service.path("image").asText()).matches(PINNED);
            assertThat(service.at("/healthcheck/test")).isNotEmpty();
            assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
        });
        assertThat(Manifests.text(Program.ROOT.resolve("Dockerfile")).lines().filter(line -> line.startsWith("FROM ")))
                .hasSize(2)
                .allSatisfy(from -> assertThat(from).matches("FROM " + PINNED + "( AS \\w+)?"));
        assertThat(COMPOSE.services().findValuesAsText("image"))
                .contains(Containers.KAFKA_IMAGE, Containers.POSTGRES_IMAGE);
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aServiceIsBuiltFromItsModuleAndGivenOnlySettingsThatExist(String module) {
        assertThat(COMPOSE.services().get(module).at("/build/args/SERVICE").asText())
                .isEqualTo(module);
        assertThat(Manifests.text(Program.ROOT.resolve("Dockerfile"))).containsPattern("-pl \\S*" + module);
        assertThat(COMPOSE.variables(module)).contains("TASKGATE_API_TOKEN").isSubsetOf(KnownSettings.all());
    }

    static List<String> modules() {
        return ServiceProcess.DEPLOYED;
    }

    @Test
    void everyModelSettingReachesTheGateway() {
        assertThat(KnownSettings.all())
                .filteredOn(name -> name.startsWith("TASKGATE_MODEL_"))
                .isNotEmpty()
                .isSubsetOf(COMPOSE.variables("regeneration-gateway"));
    }

    @Test
    void everyHubSettingReachesReportService() {
        assertThat(KnownSettings.all())
                .filteredOn(name -> name.startsWith("TASKGATE_HUB_"))
                .isNotEmpty()
                .isSubsetOf(COMPOSE.variables("report-service"));
    }

    @Test
    void kafkaAcceptsItsSettingsAndAdvertisesTheAddressesThatClientsUse() {
        Map<String, String> user = Map.of("TASKGATE_KAFKA_PORT", "29092");
        ComposeFile moved = new ComposeFile(user);
        Properties broker = new Properties();
        moved.environment("kafka")
                .forEach((name, value) -> broker.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value));

        assertThat(KafkaConfig.fromProps(broker, false).values().keySet()).containsAll(broker.stringPropertyNames());
        assertThat(moved.interpolate(moved.services().at("/kafka/ports/0").asText()))
                .isEqualTo("127.0.0.1:29092:9092");
        assertThat(broker.getProperty("listeners").split(",")).contains("HOST://:9092");
        assertThat(broker.getProperty("advertised.listeners").split(","))
                .containsExactly(
                        "HOST://127.0.0.1:29092",
                        "INTERNAL://" + COMPOSE.environment("repair-service").get("KAFKA_BOOTSTRAP_SERVERS"));
    }

    @Test
    void prometheusScrapesEveryService() {
        Path config = Program.ROOT.resolve("monitoring/prometheus.yml");
        assertThat(ComposeFile.yaml(Manifests.text(config)).get("scrape_configs"))
                .map(job -> job.at("/dns_sd_configs/0/names/0").asText() + ":" + job.at("/dns_sd_configs/0/port"))
                .isEqualTo(modules().stream()
                        .map(module -> module + ":" + Manifests.HTTP_PORT)
                        .toList());
    }

    /** With an empty file in place of the developer's own {@code .env}. */
    private Program config(Map<String, String> user) throws IOException {
        String compose = Program.require(folder, "docker-compose", List.of("docker-compose"), "--version");
        return new Program(
                folder,
                user,
                compose,
                "-f",
                ComposeFile.FILE,
                "--env-file",
                Files.createFile(folder.resolve("env")),
                "config");
    }
}
