package io.taskgate.model;

import org.jspecify.annotations.Nullable;

/**
 * One record before it is parsed. Text from files is UTF-8 with no byte-order mark, however the file was saved.
 *
 * @param guessedEncoding the encoding that the reader assumed because the bytes were not UTF-8 and named none
 */
public record RawRecord(
        Payload payload,
        Source source,
        Framing framing,
        @Nullable String guessedEncoding,
        RecordContext context) {

    public RawRecord(Payload payload, Source source) {
        this(payload, source, Framing.RECORD, null);
    }

    public RawRecord(Payload payload, Source source, Framing framing, @Nullable String guessedEncoding) {
        this(payload, source, framing, guessedEncoding, RecordContext.NONE);
    }

    public RawRecord with(RecordContext other) {
        return new RawRecord(payload, source, framing, guessedEncoding, other);
    }

    /** The same record after a repair or a regeneration, which frees it from its file's wrapping. */
    public RawRecord revised(Payload revision) {
        return new RawRecord(revision, source, Framing.RECORD, guessedEncoding, context);
    }
}
