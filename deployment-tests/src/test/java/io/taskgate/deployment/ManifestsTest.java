package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsTest {
    @TempDir
    static Path folder;

    private static String everything;

    @ParameterizedTest
    @MethodSource("io.taskgate.deployment.Manifests#files")
    void aFileHoldsOneSoundResourceAndIsInItsKustomization(Path file) {
        assertThat(Manifests.parse(Manifests.text(file)).resources()).hasSize(1);
        assertThat(ComposeFile.yaml(Manifests.text(file.resolveSibling("kustomization.yaml")))
                        .get("resources"))
                .map(JsonNode::asText)
                .contains(file.getFileName().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"base", "overlays/operators"})
    void aRenderingFitsTheServices(String directory) throws IOException {
        ClusterChecks.check(Manifests.parse(Manifests.render(folder, Manifests.DIRECTORY.resolve(directory))));
    }

    @Test
    void theOperatorsOverlayTakesTheComponents() throws IOException {
        Manifests manifests = Manifests.parse(everything());

        ClusterChecks.check(manifests);
        assertThat(manifests.workload("report-service").environment()).containsKey("TASKGATE_HUB_TOKEN");
        assertThat(manifests.all(Manifests.Custom.class))
                .map(Manifests.Custom::kind)
                .containsExactlyInAnyOrder("Kafka", "KafkaNodePool", "Cluster", "ScaledObject", "ScaledObject");
    }

    @Test
    void theOverlayInTheManualWorks(@TempDir Path checkout) throws IOException {
        String overlay = Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(Manifests.text(Program.ROOT.resolve("docs/deployment.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        Path mine = overlay(checkout, overlay);
        Files.writeString(mine.resolve("team.yaml"), "extends: general");

        Manifests manifests = Manifests.parse(Manifests.render(folder, mine));

        ClusterChecks.check(manifests);
        Workload gateway = manifests.workload("regeneration-gateway");
        assertThat(gateway.environment()).containsKey("TASKGATE_MODEL_NAME");
        assertThat(gateway.configMap(
                        gateway.pod().getVolumes().get(1).getConfigMap().getName()))
                .containsKey("team.yaml");
        assertThat(manifests.workloads())
                .allMatch(workload -> workload.container().getImage().contains("/"));
    }

    @ParameterizedTest(name = "{0} as {1}")
    @CsvSource(delimiter = '|', textBlock = """
            readinessProbe:               | readynessProbe:                | readynessProbe
            deleteClaim:                  | deleteClaims:                  | deleteClaims
            lagThreshold:                 | lagTreshold:                   | lagTreshold
            'max_connections: "300"'      | 'max_connections: 300'         | Cannot coerce
            'containerPort: 8080'         | 'containerPort: "8080"'        | Cannot coerce
            apiVersion: policy/v1         | apiVersion: policy/v1beta1     | v1beta1
            containerPort: 8080           | containerPort: 8081            | http:8081
            targetPort: http              | targetPort: web                | 8080>web
            /q/health/live                | /health/live                   | "/health/live"
            TASKGATE_LOG_FORMAT           | TASKGATE_LOGS_FORMAT           | TASKGATE_LOGS_FORMAT
            fieldPath: metadata.name      | fieldPath: metadata.namespace  | an id for each replica
            readOnlyRootFilesystem: true  | readOnlyRootFilesystem: false  | read-only root
            mountPath: /profiles          | mountPath: /etc/profiles       | /etc/profiles
            http://taskgate-validator-    | http://validator-              | http://validator-service
            - port: 5432                  | - port: 5433                   | to PostgreSQL
            offsets.retention.minutes     | offset.retention.minutes       | offset.retention.minutes
            .taskgate.svc                 | .other.svc                     | other.svc
            minReplicaCount: 2            | minReplicaCount: 0             | lag never reaches 0
            """)
    void aMistakeIsCaught(String right, String wrong, String complaint) throws IOException {
        String spoilt = everything().replace(right, wrong);

        assertThatThrownBy(() -> ClusterChecks.check(Manifests.parse(spoilt)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(complaint);
    }

    private static String everything() throws IOException {
        if (everything == null) {
            everything = Manifests.render(folder, overlay(Files.createTempDirectory(folder, "checkout"), """
                    resources: [../operators]
                    components: [../../components/keda, ../../components/hub]
                    namespace: taskgate
                    """));
        }
        return everything;
    }

    /** A user's overlay, at {@code k8s/overlays/mine} in a copy of {@code k8s/}. */
    private static Path overlay(Path checkout, String kustomization) throws IOException {
        assertThat(new Program(checkout, Map.of(), "cp", "-R", Manifests.DIRECTORY, checkout).status())
                .isZero();
        Path mine = Files.createDirectories(checkout.resolve("k8s/overlays/mine"));
        Files.writeString(mine.resolve("kustomization.yaml"), kustomization);
        return mine;
    }
}
