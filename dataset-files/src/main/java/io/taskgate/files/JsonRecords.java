package io.taskgate.files;

import io.taskgate.model.Framing;
import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** JSON in any layout. It finds boundaries and decodes, but neither parses nor repairs. */
final class JsonRecords implements Records {
    private final Content content;
    private final Unwrapper pieces;
    private final RecordDecoder decoder;
    private final boolean namedJson;
    private long records;
    private boolean ended;

    JsonRecords(Content content, TextInput input, Limits limits) {
        this.content = content;
        this.pieces = new Unwrapper(input.text(), content.name(), limits.recordBytes(), content::isDamaged);
        this.decoder = new RecordDecoder(limits.recordBytes(), input.declaresUnicode());
        this.namedJson = FileNames.isJson(content.name());
    }

    @Override
    public @Nullable RawRecord next() throws IOException {
        Piece piece = pieces.next();
        if (piece == null) {
            content.refuseDamage();
            ended = true;
            return null;
        }
        if (piece.afterByteOrderMark()) {
            decoder.stopGuessing();
        }
        return decoder.decode(piece.text(), new Source(content.name(), piece.line(), ++records), framing(piece));
    }

    @Override
    public @Nullable FileLayout layout() {
        return ended ? pieces.layout(content.compression()) : null;
    }

    @Override
    public Optional<String> flaw() {
        return Optional.ofNullable(pieces.flaw());
    }

    @Override
    public OptionalDouble shareRead(long fileBytes) {
        return content.shareRead(fileBytes);
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private Framing framing(Piece piece) {
        if (!namedJson) {
            return Framing.RECORD;
        }
        return piece.kind() == Piece.Kind.DOCUMENT ? Framing.WHOLE_JSON_FILE : Framing.PART_OF_JSON_FILE;
    }
}
