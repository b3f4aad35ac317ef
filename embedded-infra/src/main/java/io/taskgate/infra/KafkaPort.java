package io.taskgate.infra;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;

/** The port for Kafka's clients, reserved early so that a clash is reported before anything has started. */
final class KafkaPort implements AutoCloseable {
    private static final int HIGHEST = 65_535;

    private final ServerSocket reservation;

    private KafkaPort(ServerSocket reservation) {
        this.reservation = reservation;
    }

    static KafkaPort reserve(int port) {
        if (port < 0 || port > HIGHEST) {
            throw new InfraException("There is no port " + port + ". Give --kafka-port a number from 1 to " + HIGHEST
                    + ", or 0 for any free port.");
        }
        try {
            return new KafkaPort(Loopback.reserve(port));
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("in use")) {
                throw new InfraException(
                        "Kafka's port " + port + " is already in use. Stop the program that listens on it, or choose"
                                + " another port with --kafka-port.",
                        e);
            }
            throw new InfraException(
                    "Kafka cannot listen on port " + port + " (" + e.getMessage()
                            + "). Choose another port with --kafka-port.",
                    e);
        }
    }

    int number() {
        return reservation.getLocalPort();
    }

    /** Frees the port for the broker to bind. May be called more than once. */
    @Override
    public void close() {
        try {
            reservation.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
