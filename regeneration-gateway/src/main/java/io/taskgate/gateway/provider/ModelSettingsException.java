package io.taskgate.gateway.provider;

/** A mistake in the model's settings. The message is for the operator, and names the setting. */
public final class ModelSettingsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ModelSettingsException(String message) {
        super(message);
    }
}
