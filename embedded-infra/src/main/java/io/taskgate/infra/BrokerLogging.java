package io.taskgate.infra;

import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Keeps Kafka's hundreds of start-up lines out of the log. SLF4J cannot set levels, so they are set in
 * java.util.logging, on which Quarkus's backend is built. That works before Quarkus has read its
 * configuration, and the configuration still overrides it.
 */
final class BrokerLogging {
    // Held strongly, because a logger that is collected forgets its level.
    private static final List<Logger> LOGGERS = List.of(
            Logger.getLogger("kafka"), Logger.getLogger("org.apache.kafka"), Logger.getLogger("state.change.logger"));

    /** Warnings that every healthy start gives. Their loggers also report real trouble, so they stay on. */
    private static final Map<Logger, String> ROUTINE_WARNINGS = Map.of(
            Logger.getLogger("org.apache.kafka.controller.QuorumController"), "Performing controller activation",
            Logger.getLogger("org.apache.kafka.clients.NetworkClient"), "NetworkClient that has already been closed");

    private BrokerLogging() {}

    static void quieten() {
        for (Logger logger : LOGGERS) {
            if (logger.getLevel() == null) {
                logger.setLevel(Level.WARNING);
            }
        }
        ROUTINE_WARNINGS.forEach((logger, text) ->
                logger.setFilter(entry -> !String.valueOf(entry.getMessage()).contains(text)));
    }
}
