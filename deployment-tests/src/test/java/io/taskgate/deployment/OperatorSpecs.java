package io.taskgate.deployment;

import io.fabric8.kubernetes.api.model.ResourceRequirements;
import java.util.List;
import java.util.Map;

/**
 * The fields of KEDA's and CloudNativePG's resources that the manifests use, since neither publishes Java types. Check
 * a new one against the operator's reference before adding it here.
 */
final class OperatorSpecs {
    private OperatorSpecs() {}

    record ScaledObject(Target scaleTargetRef, int minReplicaCount, int maxReplicaCount, List<Trigger> triggers) {}

    record Target(String apiVersion, String kind, String name) {}

    record Trigger(String type, KafkaLag metadata) {}

    record KafkaLag(
            String bootstrapServersFromEnv,
            String consumerGroup,
            String topic,
            String offsetResetPolicy,
            String lagThreshold) {}

    record Cluster(
            int instances, Bootstrap bootstrap, Postgres postgresql, ResourceRequirements resources, Storage storage) {}

    record Bootstrap(InitDb initdb) {}

    record InitDb(String database, String owner) {}

    record Postgres(Synchronous synchronous, Map<String, String> parameters) {}

    record Synchronous(String method, int number) {}

    record Storage(String size) {}
}
