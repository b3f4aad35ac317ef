package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.strimzi.api.kafka.model.kafka.KafkaSpec;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePoolSpec;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Kubernetes resources, read strictly: an unknown kind or key, a repeated key or a value of the wrong type fails. */
record Manifests(List<Object> resources) {
    static final Path DIRECTORY = Program.ROOT.resolve("k8s");
    static final int HTTP_PORT = 8080;

    /** An operator's resource. */
    record Custom<S>(String apiVersion, String kind, ObjectMeta metadata, S spec) {}

    private static final TypeFactory TYPES = TypeFactory.defaultInstance();
    private static final Map<String, JavaType> KINDS = Map.of(
            "v1 ConfigMap", TYPES.constructType(ConfigMap.class),
            "v1 Service", TYPES.constructType(Service.class),
            "apps/v1 StatefulSet", TYPES.constructType(StatefulSet.class),
            "policy/v1 PodDisruptionBudget", TYPES.constructType(PodDisruptionBudget.class),
            "networking.k8s.io/v1 NetworkPolicy", TYPES.constructType(NetworkPolicy.class),
            "kafka.strimzi.io/v1 Kafka", custom(KafkaSpec.class),
            "kafka.strimzi.io/v1 KafkaNodePool", custom(KafkaNodePoolSpec.class),
            "postgresql.cnpg.io/v1 Cluster", custom(OperatorSpecs.Cluster.class),
            "keda.sh/v1alpha1 ScaledObject", custom(OperatorSpecs.ScaledObject.class));

    private static final YAMLMapper STRICT = YAMLMapper.builder()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .annotationIntrospector(new NoCatchAll())
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .withCoercionConfigDefaults(any -> any.setCoercion(CoercionInputShape.String, CoercionAction.Fail))
            .build();

    /** The model classes would otherwise keep unknown keys aside without complaint. */
    private static final class NoCatchAll extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public Boolean hasAnySetter(Annotated member) {
            return false;
        }
    }

    private static JavaType custom(Class<?> spec) {
        return TYPES.constructParametricType(Custom.class, spec);
    }

    static Manifests parse(String yaml) {
        List<Object> resources = new ArrayList<>();
        try {
            for (JsonNode resource :
                    STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll()) {
                String kind = resource.path("apiVersion").asText() + " "
                        + resource.path("kind").asText();
                assertThat(KINDS.keySet()).contains(kind);
                resources.add(STRICT.treeToValue(resource, KINDS.get(kind)));
            }
        } catch (IOException malformed) {
            throw new AssertionError(malformed.getMessage(), malformed);
        }
        return new Manifests(resources);
    }

    /** What Kustomize makes of a directory. Some builds of kubectl call their cluster first, so it is given a dead one. */
    static String render(Path folder, Path kustomization) throws IOException {
        try (Socket dead = new Socket()) {
            dead.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String server = "--server=http://127.0.0.1:" + dead.getLocalPort();
            String kubectl = Program.require(folder, "kubectl", List.of("kubectl"), server, "kustomize", "--help");
            Program build = new Program(folder, Map.of(), kubectl, server, "kustomize", kustomization);
            build.endsWith(0);
            return build.output();
        }
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every file under {@code k8s/} but the kustomizations. */
    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(DIRECTORY)) {
            return files.filter(Files::isRegularFile)
                    .filter(file -> !file.endsWith("kustomization.yaml"))
                    .sorted()
                    .toList();
        }
    }

    <T> List<T> all(Class<T> kind) {
        return resources.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <S> List<S> specs(Class<S> kind) {
        return all(Custom.class).stream()
                .<Object>map(Custom::spec)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    List<Workload> workloads() {
        return all(StatefulSet.class).stream()
                .map(set -> new Workload(set, this))
                .toList();
    }

    Workload workload(String module) {
        return workloads().stream()
                .filter(workload -> workload.module().equals(module))
                .findFirst()
                .orElseThrow();
    }
}
