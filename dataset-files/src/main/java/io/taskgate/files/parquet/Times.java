package io.taskgate.files.parquet;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;

/** Times as ISO 8601 text. Only a timestamp that the file says is in UTC gets a zone. */
final class Times {
    private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

    private Times() {}

    static String time(long value, TimeUnit unit) {
        return ISO_LOCAL_TIME.format(instant(value, unit).atOffset(ZoneOffset.UTC));
    }

    static String timestamp(long value, TimeUnit unit, boolean utc) {
        return local(instant(value, unit)) + (utc ? "Z" : "");
    }

    /** The twelve bytes that Spark and Impala write: nanoseconds of the day, then the Julian day. */
    static String legacyTimestamp(byte[] bytes) {
        ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return local(Instant.EPOCH
                .plus(fields.getInt(8) - JULIAN_DAY_OF_EPOCH, ChronoUnit.DAYS)
                .plusNanos(fields.getLong(0)));
    }

    private static String local(Instant instant) {
        return ISO_LOCAL_DATE_TIME.format(instant.atOffset(ZoneOffset.UTC));
    }

    private static Instant instant(long value, TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> Instant.ofEpochMilli(value);
            case MICROS -> Instant.EPOCH.plus(value, ChronoUnit.MICROS);
            case NANOS -> Instant.EPOCH.plusNanos(value);
        };
    }
}
