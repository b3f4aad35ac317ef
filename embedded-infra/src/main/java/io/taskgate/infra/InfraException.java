package io.taskgate.infra;

/** A failed start. The message is for the user: it names the cause and what to do about it. */
public class InfraException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    InfraException(String message) {
        super(message);
    }

    InfraException(String message, Throwable cause) {
        super(message, cause);
    }
}
