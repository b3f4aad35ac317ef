package io.taskgate.model.profile;

import static java.util.Objects.requireNonNull;

/** A profile cannot be found or used. The message is for the user, and names the file and line where there is one. */
public final class ProfileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ProfileException(String message) {
        super(message);
    }

    /** Never null. */
    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
