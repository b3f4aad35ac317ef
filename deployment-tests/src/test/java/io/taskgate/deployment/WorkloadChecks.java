package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HTTPGetAction;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.taskgate.service.process.Program;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What must hold for each service's pods in every rendering. */
final class WorkloadChecks {
    private WorkloadChecks() {}

    static void check(Workload workload) {
        isSelected(workload);
        isProbed(workload);
        isConfined(workload);
        hasItsVolumes(workload);
        hasItsSettings(workload);
    }

    private static void isSelected(Workload workload) {
        Map<String, String> labels = workload.labels();
        assertThat(Workload.selects(workload.set().getSpec().getSelector(), labels))
                .as("its own selector")
                .isTrue();
        assertThat(workload.among().all(PodDisruptionBudget.class))
                .as("disruption budgets")
                .filteredOn(budget -> Workload.selects(budget.getSpec().getSelector(), labels))
                .hasSize(1);
        assertThat(workload.among().all(Service.class))
                .as("its Service")
                .filteredOn(service -> labels.entrySet()
                        .containsAll(service.getSpec().getSelector().entrySet()))
                .singleElement()
                .satisfies(service -> {
                    assertThat(service.getMetadata().getName())
                            .isEqualTo(workload.set().getSpec().getServiceName());
                    assertThat(service.getSpec().getPorts())
                            .map(port ->
                                    port.getPort() + ">" + port.getTargetPort().getValue())
                            .containsExactly(Manifests.HTTP_PORT + ">http");
                });
    }

    /** {@link ComposeIT} asks the running services for these paths. */
    private static void isProbed(Workload workload) {
        assertThat(workload.container().getPorts())
                .map(port -> port.getName() + ":" + port.getContainerPort())
                .containsExactly("http:" + Manifests.HTTP_PORT);
        assertThat(workload.probes())
                .allSatisfy(probe -> assertThat(probe.getPort().getValue()).isEqualTo("http"))
                .map(HTTPGetAction::getPath)
                .containsExactly("/q/health/started", "/q/health/ready", "/q/health/live");
    }

    private static void isConfined(Workload workload) {
        Container container = workload.container();
        assertThat(workload.pod().getAutomountServiceAccountToken())
                .as("service account token")
                .isFalse();
        assertThat(workload.pod().getEnableServiceLinks()).as("service links").isFalse();
        assertThat(workload.pod().getSecurityContext().getRunAsNonRoot())
                .as("non-root")
                .isTrue();
        assertThat(workload.pod().getSecurityContext().getSeccompProfile().getType())
                .isEqualTo("RuntimeDefault");
        assertThat(Manifests.text(Program.ROOT.resolve("Dockerfile")))
                .contains(
                        "USER " + workload.pod().getSecurityContext().getRunAsUser() + ":",
                        "EXPOSE " + Manifests.HTTP_PORT);
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                .as("read-only root")
                .isTrue();
        assertThat(container.getSecurityContext().getAllowPrivilegeEscalation())
                .as("escalation")
                .isFalse();
        assertThat(container.getSecurityContext().getCapabilities().getDrop()).containsExactly("ALL");
        assertThat(container.getResources().getRequests())
                .containsKeys("cpu", "memory")
                .containsAllEntriesOf(container.getResources().getLimits());
        assertThat(container.getResources().getLimits()).containsKey("memory");
        assertThat(container.getImage()).matches("(.+/)?taskgate-" + workload.module() + ":\\d+\\.\\d+\\.\\d+");
    }

    private static void hasItsVolumes(Workload workload) {
        List<Volume> volumes = workload.pod().getVolumes();
        List<VolumeMount> mounts = workload.container().getVolumeMounts();
        assertThat(mounts)
                .map(VolumeMount::getName)
                .isEqualTo(volumes.stream().map(Volume::getName).toList());
        assertThat(mounts)
                .map(VolumeMount::getMountPath)
                .containsExactly("/tmp", workload.setting("TASKGATE_PROFILES_DIR"));
        assertThat(volumes.get(0).getEmptyDir().getSizeLimit())
                .as("size of /tmp")
                .isNotNull();
        assertThat(workload.configMap(volumes.get(1).getConfigMap().getName()).keySet())
                .allMatch(file -> file.endsWith(".yaml"));
    }

    private static void hasItsSettings(Workload workload) {
        Map<String, EnvVar> environment = workload.environment();
        Set<String> needed = new ComposeFile(ComposeFile.REQUIRED)
                .environment(workload.module())
                .keySet();
        assertThat(environment.keySet()).isSubsetOf(KnownSettings.all()).containsAll(needed);
        assertThat(environment.get("TASKGATE_INSTANCE_ID"))
                .as("an id for each replica")
                .extracting("valueFrom.fieldRef.fieldPath")
                .isEqualTo("metadata.name");
        assertThat(environment.values())
                .filteredOn(variable -> variable.getName().matches(".*_(TOKEN|PASSWORD|KEY)"))
                .allSatisfy(secret -> assertThat(secret)
                        .extracting("valueFrom.secretKeyRef")
                        .as("by reference")
                        .isNotNull());
        assertThat(environment
                        .get("TASKGATE_API_TOKEN")
                        .getValueFrom()
                        .getSecretKeyRef()
                        .getOptional())
                .as("a required token")
                .isNotEqualTo(true);
    }
}
