package io.taskgate.deployment;

import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPeer;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPort;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicySpec;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the network policies let through, over TCP, between pods of one namespace that have these labels. */
record Traffic(Manifests manifests) {

    boolean allows(Map<String, String> from, Map<String, String> to, int port) {
        List<NetworkPolicySpec> out = governing(from, "Egress");
        List<NetworkPolicySpec> in = governing(to, "Ingress");
        return (out.isEmpty()
                        || out.stream()
                                .flatMap(policy -> policy.getEgress().stream())
                                .anyMatch(rule -> fits(rule.getTo(), to) && fits(rule.getPorts(), port)))
                && (in.isEmpty()
                        || in.stream()
                                .flatMap(policy -> policy.getIngress().stream())
                                .anyMatch(rule -> fits(rule.getFrom(), from) && fits(rule.getPorts(), port)));
    }

    private List<NetworkPolicySpec> governing(Map<String, String> pod, String direction) {
        return manifests.all(NetworkPolicy.class).stream()
                .map(NetworkPolicy::getSpec)
                .filter(policy ->
                        policy.getPolicyTypes().contains(direction) && Workload.selects(policy.getPodSelector(), pod))
                .toList();
    }

    static boolean fits(List<NetworkPolicyPeer> peers, Map<String, String> pod) {
        return peers.isEmpty()
                || peers.stream()
                        .anyMatch(
                                peer -> peer.getPodSelector() != null && Workload.selects(peer.getPodSelector(), pod));
    }

    private static boolean fits(List<NetworkPolicyPort> ports, int port) {
        return ports.isEmpty()
                || ports.stream().anyMatch(range -> {
                    int first = range.getPort().getIntVal();
                    return range.getProtocol().equals("TCP")
                            && port >= first
                            && port <= Objects.requireNonNullElse(range.getEndPort(), first);
                });
    }
}
