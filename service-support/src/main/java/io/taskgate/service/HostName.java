package io.taskgate.service;

import io.smallrye.config.common.MapBackedConfigSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Gives {@code taskgate.host-name} to the default instance id. Shells set {@code HOSTNAME} but do not export it. */
public final class HostName extends MapBackedConfigSource {
    private static final long serialVersionUID = 1L;

    public HostName() {
        super("host name", Map.of("taskgate.host-name", find().replaceAll("[^\\w.-]", "-")), 100);
    }

    /** The kernel's answer first, because Java's needs a name lookup. */
    private static String find() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            try {
                return InetAddress.getLocalHost().getHostName();
            } catch (UnknownHostException unresolved) {
                return "localhost";
            }
        }
    }
}
