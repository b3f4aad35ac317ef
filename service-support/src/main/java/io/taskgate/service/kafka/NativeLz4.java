package io.taskgate.service.kafka;

import net.jpountz.util.Native;
import org.jboss.logging.Logger;

/** LZ4's library finds its native code by itself only on the system class path, which Quarkus does not use. */
public final class NativeLz4 {
    private static final Logger LOG = Logger.getLogger(NativeLz4.class);

    private NativeLz4() {}

    /** Call before Kafka first packs or unpacks a batch, which is when it chooses. */
    public static void load() {
        try {
            Native.load();
        } catch (RuntimeException | LinkageError unavailable) {
            LOG.debug("Kafka's batches will be compressed in Java, which is slower", unavailable);
        }
    }
}
