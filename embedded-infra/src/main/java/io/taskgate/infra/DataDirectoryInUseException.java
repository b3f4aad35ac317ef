package io.taskgate.infra;

import java.nio.file.Path;

/** Another running Taskgate holds the data directory. */
public final class DataDirectoryInUseException extends InfraException {
    private static final long serialVersionUID = 1L;

    /** The process id is empty when the owner has taken the lock but not yet signed it. */
    DataDirectoryInUseException(Path directory, String processId) {
        super("The data directory " + directory + " is in use by another running Taskgate"
                + (processId.isEmpty() ? "" : " (process " + processId + ")")
                + ". Stop that one, or choose another data directory.");
    }
}
