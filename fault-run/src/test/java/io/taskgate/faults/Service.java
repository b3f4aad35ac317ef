package io.taskgate.faults;

import java.util.stream.Stream;

/** A service, with the channel that names its consumer group and the topics that it reads. */
enum Service {
    VALIDATOR("validator-service", "validator", "generated revised"),
    REPAIR("repair-service", "repair", "repair"),
    GATEWAY("regeneration-gateway", "regenerate", "regenerate"),
    REPORT("report-service", "report", "generated revised verdicts accepted rejected");

    final String module;
    private final String channel;
    private final String inputs;

    Service(String module, String channel, String inputs) {
        this.module = module;
        this.channel = channel;
        this.inputs = inputs;
    }

    String group() {
        return Cluster.TOPICS.prefix() + "." + channel;
    }

    boolean reads(String topic) {
        return Stream.of(inputs.split(" ")).anyMatch(input -> topic.endsWith("." + input));
    }
}
