package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import io.taskgate.gateway.provider.ModelSettingsException;
import io.taskgate.infra.InfraException;
import io.taskgate.model.profile.ProfileException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.ExecutionException;

/** Stops a command with a sentence for the user, and exit status 2. */
class UserError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UserError(String message) {
        super(message);
    }

    UserError(String message, Throwable cause) {
        super(message, cause);
    }

    /** Any failure as a sentence. Those that are not the user's to mend say so. */
    static String describe(Throwable failure) {
        if (failure instanceof UncheckedIOException || failure instanceof ExecutionException) {
            return describe(requireNonNull(failure.getCause()));
        }
        if (failure instanceof FileSystemException file) {
            return file.getFile() + ": " + reason(file);
        }
        if (failure instanceof OutOfMemoryError) {
            return "Out of memory. Give Java more, for example with TASKGATE_JAVA_OPTS=-Xmx4g.";
        }
        boolean expected = failure instanceof UserError
                || failure instanceof ProfileException
                || failure instanceof InfraException
                || failure instanceof ModelSettingsException
                || failure instanceof IOException
                || failure instanceof InvalidPathException;
        return expected
                ? String.valueOf(failure.getMessage())
                : "This is a bug in Taskgate: " + failure + ". TASKGATE_DEBUG=1 shows where.";
    }

    private static String reason(FileSystemException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        return failure instanceof FileAlreadyExistsException
                ? "it exists and is not a directory"
                : String.valueOf(failure.getReason());
    }
}
