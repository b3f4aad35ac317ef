package io.taskgate.cli;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;

/** Keeps the broker's and the frameworks' warnings, which a busy machine provokes, in the log file and off the terminal. */
@LoggingFilter(name = "own-messages-only")
public final class OwnMessagesOnly implements Filter {
    @Override
    public boolean isLoggable(LogRecord record) {
        return String.valueOf(record.getLoggerName()).startsWith("io.taskgate");
    }
}
