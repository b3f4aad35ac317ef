package io.taskgate.files;

import java.io.Closeable;
import java.io.IOException;

/** Builds something that takes over a resource, and closes the resource if that fails. */
@FunctionalInterface
interface Handover<T> {

    T build() throws IOException;

    static <T> T of(Closeable resource, Handover<T> owner) throws IOException {
        try {
            return owner.build();
        } catch (IOException | RuntimeException e) {
            try {
                resource.close();
            } catch (IOException closing) {
                e.addSuppressed(closing);
            }
            throw e;
        }
    }
}
