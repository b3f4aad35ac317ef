package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.strimzi.api.kafka.model.kafka.KafkaSpec;
import io.strimzi.api.kafka.model.kafka.listener.GenericKafkaListener;
import io.taskgate.service.process.ServiceProcess;
import java.util.Map;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;

/** What must hold between the resources of one rendering. */
final class ClusterChecks {
    private static final Map<String, String> STRANGER = Map.of("app", "other");
    private static final Map<String, String> CLIENT = Map.of("taskgate-client", "true");
    private static final Map<String, String> BROKER = Map.of("strimzi.io/name", "taskgate-kafka");
    private static final Map<String, String> DATABASE = Map.of("cnpg.io/cluster", "taskgate-db");

    /** Whom each service calls, and the variable that has the address. */
    private static final Map<String, Map<String, String>> PEERS = Map.of(
            "report-service",
                    Map.of(
                            "validator-service",
                            "TASKGATE_VALIDATOR_URL",
                            "regeneration-gateway",
                            "TASKGATE_GATEWAY_URL",
                            "authoring-service",
                            "TASKGATE_AUTHORING_URL"),
            "authoring-service",
                    Map.of("regeneration-gateway", "TASKGATE_GATEWAY_URL", "report-service", "TASKGATE_REPORT_URL"));

    private ClusterChecks() {}

    static void check(Manifests manifests) {
        assertThat(manifests.workloads())
                .map(Workload::module)
                .containsExactlyInAnyOrderElementsOf(ServiceProcess.DEPLOYED);
        manifests.workloads().forEach(WorkloadChecks::check);
        manifests.workloads().forEach(ClusterChecks::hasOnlyTheTrafficItNeeds);
        Workload report = manifests.workload("report-service");
        PEERS.forEach((caller, peers) -> peers.forEach((module, variable) -> assertThat(
                        manifests.workload(caller).setting(variable))
                .isEqualTo("http://"
                        + manifests.workload(module).set().getSpec().getServiceName() + ":" + Manifests.HTTP_PORT)));
        manifests.specs(KafkaSpec.class).forEach(kafka -> checkKafka(kafka, report));
        manifests.specs(OperatorSpecs.Cluster.class).forEach(database -> checkDatabase(database, report));
        manifests.specs(OperatorSpecs.ScaledObject.class).forEach(scaler -> checkScaler(scaler, manifests));
    }

    private static void hasOnlyTheTrafficItNeeds(Workload workload) {
        Traffic traffic = new Traffic(workload.among());
        Map<String, String> pod = workload.labels();
        Map<String, String> report = workload.among().workload("report-service").labels();
        String module = workload.module();
        assertThat(traffic.allows(pod, STRANGER, 53)).as("%s to DNS", module).isTrue();
        assertThat(traffic.allows(pod, BROKER, 9092)).as("%s to Kafka", module).isTrue();
        assertThat(traffic.allows(pod, DATABASE, 5432))
                .as("%s to PostgreSQL", module)
                .isEqualTo(workload.environment().containsKey("QUARKUS_DATASOURCE_JDBC_URL"));
        assertThat(traffic.allows(pod, STRANGER, 443))
                .as("%s to a model or the Hub", module)
                .isEqualTo(module.equals("regeneration-gateway")
                        || workload.environment().containsKey("TASKGATE_HUB_TOKEN"));
        assertThat(traffic.allows(STRANGER, pod, Manifests.HTTP_PORT))
                .as("a stranger to %s", module)
                .isFalse();
        assertThat(traffic.allows(CLIENT, pod, Manifests.HTTP_PORT))
                .as("a client to %s", module)
                .isEqualTo(pod.equals(report));
        for (Workload caller : workload.among().workloads()) {
            assertThat(traffic.allows(caller.labels(), pod, Manifests.HTTP_PORT))
                    .as("%s to %s", caller.module(), module)
                    .isEqualTo(PEERS.getOrDefault(caller.module(), Map.of()).containsKey(module));
        }
    }

    private static void checkKafka(KafkaSpec kafka, Workload client) {
        GenericKafkaListener listener = kafka.getKafka().getListeners().get(0);
        assertThat(client.setting("KAFKA_BOOTSTRAP_SERVERS"))
                .isEqualTo(
                        "%s-kafka-bootstrap.%s.svc:%d",
                        nameOf(kafka, client.among()),
                        client.set().getMetadata().getNamespace(),
                        listener.getPort());
        assertThat(Stream.of(client.labels(), CLIENT, STRANGER))
                .as("who may reach the brokers")
                .filteredOn(pod -> Traffic.fits(listener.getNetworkPolicyPeers(), pod))
                .containsExactly(client.labels(), CLIENT);
        assertThat(kafka.getKafka().getConfig().keySet())
                .isSubsetOf(KafkaConfig.configDef().names());
    }

    private static void checkDatabase(OperatorSpecs.Cluster database, Workload client) {
        String name = nameOf(database, client.among());
        String url = "postgresql://" + name + "-rw:5432/"
                + database.bootstrap().initdb().database();
        assertThat(client.setting("QUARKUS_DATASOURCE_REACTIVE_URL")).isEqualTo(url);
        assertThat(client.setting("QUARKUS_DATASOURCE_JDBC_URL")).isEqualTo("jdbc:" + url);
        assertThat(client.environment()
                        .get("QUARKUS_DATASOURCE_PASSWORD")
                        .getValueFrom()
                        .getSecretKeyRef()
                        .getName())
                .isEqualTo(name + "-app");
        assertThat(new Traffic(client.among()).allows(CLIENT, DATABASE, 5432))
                .as("a client to PostgreSQL")
                .isFalse();
    }

    /** {@link ComposeIT} checks the groups and topics against the running services. */
    private static void checkScaler(OperatorSpecs.ScaledObject scaler, Manifests manifests) {
        assertThat(scaler.minReplicaCount())
                .as("replicas kept, since lag never reaches 0")
                .isPositive();
        assertThat(manifests.workloads())
                .as("the scaler's target")
                .filteredOn(workload ->
                        workload.name().equals(scaler.scaleTargetRef().name()))
                .singleElement()
                .satisfies(target -> {
                    assertThat(target.set().getKind())
                            .isEqualTo(scaler.scaleTargetRef().kind());
                    assertThat(target.set().getSpec().getReplicas()).isNull();
                    assertThat(scaler.triggers())
                            .map(trigger -> trigger.metadata().bootstrapServersFromEnv())
                            .isSubsetOf(target.environment().keySet());
                });
    }

    private static String nameOf(Object spec, Manifests manifests) {
        return manifests.all(Manifests.Custom.class).stream()
                .filter(resource -> resource.spec().equals(spec))
                .findFirst()
                .orElseThrow()
                .metadata()
                .getName();
    }
}
