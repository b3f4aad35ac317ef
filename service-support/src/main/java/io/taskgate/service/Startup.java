package io.taskgate.service;

/** Priorities for observers of the start-up event. */
public final class Startup {
    /** Before SmallRye connects the channels, which it does at priority 1000. */
    public static final int BEFORE_CHANNELS = 100;

    private Startup() {}
}
