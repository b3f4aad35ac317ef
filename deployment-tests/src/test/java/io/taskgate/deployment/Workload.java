package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvFromSource;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HTTPGetAction;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One service's pods, among the resources that they may refer to. */
record Workload(StatefulSet set, Manifests among) {

    String name() {
        return set.getMetadata().getName();
    }

    String module() {
        return labels().get("app.kubernetes.io/component");
    }

    Map<String, String> labels() {
        return set.getSpec().getTemplate().getMetadata().getLabels();
    }

    PodSpec pod() {
        return set.getSpec().getTemplate().getSpec();
    }

    Container container() {
        return pod().getContainers().get(0);
    }

    /** Start-up, readiness and liveness. */
    List<HTTPGetAction> probes() {
        return Stream.of(
                        container().getStartupProbe(),
                        container().getReadinessProbe(),
                        container().getLivenessProbe())
                .filter(Objects::nonNull)
                .map(Probe::getHttpGet)
                .toList();
    }

    /** The container's variables, those from ConfigMaps included. */
    Map<String, EnvVar> environment() {
        Map<String, EnvVar> variables = new TreeMap<>();
        container().getEnvFrom().stream()
                .map(EnvFromSource::getConfigMapRef)
                .filter(Objects::nonNull)
                .forEach(source -> configMap(source.getName())
                        .forEach((name, value) -> variables.put(name, new EnvVar(name, value, null))));
        container().getEnv().forEach(variable -> variables.put(variable.getName(), variable));
        return variables;
    }

    String setting(String name) {
        assertThat(environment().keySet()).contains(name);
        return environment().get(name).getValue();
    }

    Map<String, String> configMap(String name) {
        return among.all(ConfigMap.class).stream()
                .filter(map -> map.getMetadata().getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no ConfigMap " + name))
                .getData();
    }

    static boolean selects(LabelSelector selector, Map<String, String> labels) {
        assertThat(selector.getMatchExpressions())
                .allMatch(expression -> expression.getOperator().equals("In"));
        return labels.entrySet().containsAll(selector.getMatchLabels().entrySet())
                && selector.getMatchExpressions().stream()
                        .allMatch(in -> in.getValues().contains(labels.get(in.getKey())));
    }
}
