package io.taskgate.infra;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** The only address that anything here listens on. */
final class Loopback {
    static final String HOST = "127.0.0.1";

    private Loopback() {}

    /** Keeps a port, or any free one for 0, from other programs until the socket is closed. */
    @SuppressWarnings("AddressSelection") // A literal address is not looked up.
    static ServerSocket reserve(int port) throws IOException {
        ServerSocket socket = new ServerSocket();
        try {
            // As Kafka does: connections of the previous run in TIME_WAIT must not count as a use.
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(HOST, port));
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = reserve(0)) {
            return socket.getLocalPort();
        }
    }
}
