package io.taskgate.service.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Ports that stay free while their server is down: each forked JVM has a range of its own, below those that the system
 * hands out.
 */
public final class Ports {
    private static final int RANGE = 1500;
    private static final int FIRST = 20_000 + RANGE * (Integer.getInteger("fork.number", 0) % 8);
    private static final AtomicInteger TAKEN =
            new AtomicInteger((int) (ProcessHandle.current().pid() % RANGE));

    private Ports() {}

    public static int free() {
        for (int tries = 0; tries < RANGE; tries++) {
            int port = FIRST + TAKEN.getAndIncrement() % RANGE;
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException inUse) {
                // The next one may be free.
            }
        }
        throw new IllegalStateException("No port is free from " + FIRST + " on.");
    }
}
