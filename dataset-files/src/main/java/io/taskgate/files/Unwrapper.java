package io.taskgate.files;

import io.taskgate.model.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which pieces are records. Fences, array brackets and the short chatter around them are wrappers; other
 * chatter is a bad record. It holds the first record back until it is known whether the file has another.
 */
final class Unwrapper {
    private static final int MOST_LINES_HELD = 10_000;

    private final Splitter splitter;
    private final Transcript transcript;
    private final BooleanSupplier endedEarly;
    private final boolean namedJsonLines;
    private final Queue<Piece> ready = new ArrayDeque<>();
    private final List<Piece> chatter = new ArrayList<>();
    private final Map<Piece.Kind, Long> counts = new EnumMap<>(Piece.Kind.class);
    private long chatterBytes;
    private long heldBytes;
    private boolean droppedChatter;
    private boolean several;
    private boolean afterWrapper;
    private boolean ended;
    private boolean oneDocument;

    Unwrapper(InputStream text, String name, int recordBytes, BooleanSupplier endedEarly) {
        this.transcript = new Transcript(text, recordBytes);
        this.splitter = new Splitter(transcript, recordBytes);
        this.endedEarly = endedEarly;
        this.namedJsonLines = FileNames.isJsonLines(name);
    }

    @Nullable
    Piece next() throws IOException {
        while (!ended && (ready.isEmpty() || !several)) {
            Piece piece = splitter.next();
            if (piece == null) {
                finish();
            } else if (!piece.unfinished() || !endedEarly.getAsBoolean()) {
                sort(piece);
            }
        }
        return ready.poll();
    }

    /** Call after the last record. */
    FileLayout layout(FileLayout.Compression compression) {
        long elements = count(Piece.Kind.ELEMENT);
        long lines = count(Piece.Kind.LINE);
        long joined = count(Piece.Kind.JOINED);
        if (oneDocument) {
            boolean line = namedJsonLines && lines == 1;
            return new FileLayout(line ? FileLayout.Shape.JSON_LINES : FileLayout.Shape.ONE_DOCUMENT, compression, 0);
        }
        if (count(Piece.Kind.ARRAY_START) > 0 && elements >= lines + joined) {
            return new FileLayout(FileLayout.Shape.JSON_ARRAY, compression, splitter.indent());
        }
        return new FileLayout(
                joined > lines ? FileLayout.Shape.JOINED_OBJECTS : FileLayout.Shape.JSON_LINES, compression, 0);
    }

    /** Why the file as a whole is not JSON, where no record's report will say so. Call after the last record. */
    @Nullable
    String flaw() {
        if (oneDocument) {
            return null;
        }
        return splitter.flaw() == null && (droppedChatter || count(Piece.Kind.FENCE) > 0)
                ? "it has text or a code fence around its records"
                : splitter.flaw();
    }

    private void sort(Piece piece) {
        counts.put(piece.kind(), count(piece.kind()) + 1);
        switch (piece.kind()) {
            case CHATTER -> hold(piece);
            case FENCE -> {
                boolean opens = count(Piece.Kind.FENCE) % 2 == 1;
                settleChatter(afterWrapper || (opens && records() == 0));
                afterWrapper = !opens;
            }
            case ARRAY_START -> settleChatter(afterWrapper || records() == 0);
            case ARRAY_END -> afterWrapper = true;
            default -> {
                settleChatter(false);
                afterWrapper = false;
                ready.add(piece);
                if (!several && records() > 1) {
                    expectSeveral();
                }
            }
        }
    }

    private void hold(Piece piece) {
        chatter.add(piece);
        chatterBytes += piece.text().size();
        heldBytes += piece.text().size();
        if (several ? chatterBytes > Prose.SHORT_BYTES : isHoldingTooMuch()) {
            settleChatter(false);
            afterWrapper = false;
            expectSeveral();
        }
    }

    private boolean isHoldingTooMuch() {
        return heldBytes > Window.LOOKAHEAD || count(Piece.Kind.CHATTER) > MOST_LINES_HELD;
    }

    private void settleChatter(boolean wraps) {
        if (chatter.isEmpty()) {
            return;
        }
        if (!wraps || chatterBytes > Prose.SHORT_BYTES) {
            ready.addAll(chatter);
        } else {
            droppedChatter = true;
        }
        chatter.clear();
        chatterBytes = 0;
    }

    private void expectSeveral() {
        several = true;
        transcript.stop();
    }

    private void finish() {
        ended = true;
        settleChatter(afterWrapper);
        oneDocument = !several && !endedEarly.getAsBoolean() && isOneDocument();
        if (oneDocument) {
            boolean marked = ready.stream().anyMatch(Piece::afterByteOrderMark);
            Payload text = LineBreaks.normalise(transcript.text());
            ready.clear();
            ready.add(new Piece(Piece.Kind.DOCUMENT, marked ? LineBreaks.dropMarks(text) : text, 1, false, marked));
        }
    }

    private boolean isOneDocument() {
        if (records() == 0 && (count(Piece.Kind.CHATTER) == 0 || count(Piece.Kind.ARRAY_END) > 0)) {
            return false;
        }
        // One good line and one of prose can be read either way. Only here does the name decide.
        boolean onlyLines = count(Piece.Kind.FENCE) == 0 && records() == count(Piece.Kind.LINE);
        return !(namedJsonLines && onlyLines && ready.size() > 1);
    }

    private long records() {
        return count(Piece.Kind.ELEMENT) + count(Piece.Kind.LINE) + count(Piece.Kind.JOINED);
    }

    private long count(Piece.Kind kind) {
        return counts.getOrDefault(kind, 0L);
    }
}
