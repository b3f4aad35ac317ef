package io.taskgate.validator.rules;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.LineCursor;
import io.taskgate.model.text.Sketch;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A passage cut up in each of the ways that {@link RepeatedParagraphs} compares. Blank lines only part paragraphs. */
final class Stretches {
    private static final Hasher64 HASHER = Hashing.komihash5_0();
    private static final String STOPS = ".!?。";

    /** Of prose, compared without their numbering, and only those that are then long enough. */
    final List<Stretch> longLines = new ArrayList<>();

    final List<Stretch> longParagraphs = new ArrayList<>();
    final List<Stretch> sentences = new ArrayList<>();
    final List<Stretch> codeLines = new ArrayList<>();
    final List<Stretch> codeParagraphs = new ArrayList<>();

    private final String text;
    private final Sketch sketch;
    private final boolean exact;
    private final int minChars;

    /** Where each of the stops comes next. */
    private final int[] nextStops = {-1, -1, -1, -1};

    private @Nullable Stretch paragraph;
    private boolean inProse;
    private int lastLength;
    private int ofOneLength;
    private int mostOfOneLength;

    Stretches(Passage passage, int minChars) {
        this.text = passage.text();
        this.sketch = passage.sketch();
        this.exact = sketch.isExact();
        this.minChars = minChars;
        for (LineCursor line = new LineCursor(text); line.next(); ) {
            add(line.wordsStart(), line.wordsEnd(), !passage.isCode() && line.kind() == Line.Kind.PROSE);
        }
        endParagraph();
    }

    /** The most lines running, blank ones included, that are equally long. */
    int mostLinesOfOneLength() {
        return mostOfOneLength;
    }

    private void add(int from, int to, boolean isProse) {
        ofOneLength = to - from == lastLength ? ofOneLength + 1 : 1;
        mostOfOneLength = Math.max(mostOfOneLength, ofOneLength);
        lastLength = to - from;
        if (from >= to || isProse != inProse) {
            endParagraph();
            inProse = isProse;
        }
        if (from < to && isProse) {
            addProse(from, to);
        } else if (from < to) {
            Stretch code = stretch(from, from, to);
            codeLines.add(code);
            paragraph = paragraph == null ? code : paragraph.followedBy(code);
        }
    }

    private void addProse(int from, int to) {
        int words = afterNumbering(from, to);
        Stretch bare = stretch(from, words, to);
        if (bare.length() >= minChars) {
            longLines.add(bare);
        }
        paragraph = paragraph == null ? bare : paragraph.followedBy(words == from ? bare : stretch(from, from, to));
        for (int start = from; start < to; ) {
            int end = sentenceEnd(start, to);
            sentences.add(start == words && start == from && end == to ? bare : stretch(start, start, end));
            start = end == to ? to : Texts.skipSpace(text, end);
        }
    }

    /** It is shown from its start, and compared from a place that may be later. */
    private Stretch stretch(int start, int from, int to) {
        return exact
                ? new Stretch(HASHER.hashBytesToLong(sketch.bytes(), from, to - from), start, to, to - from)
                : new Stretch(
                        HASHER.hashCharsToLong(text.substring(from, to)), start, to, text.codePointCount(from, to));
    }

    private int sentenceEnd(int start, int to) {
        int stop = nextStop(start);
        while (stop < to - 1 && text.charAt(stop) != '。' && !Texts.isSpace(text.charAt(stop + 1))) {
            stop = nextStop(stop + 1);
        }
        return Math.min(stop + 1, to);
    }

    private int nextStop(int from) {
        int first = text.length();
        for (int i = 0; i < nextStops.length; i++) {
            if (nextStops[i] < from) {
                nextStops[i] = Texts.indexOrEnd(text, STOPS.charAt(i), from);
            }
            first = Math.min(first, nextStops[i]);
        }
        return first;
    }

    private void endParagraph() {
        if (paragraph != null && (!inProse || paragraph.length() >= minChars)) {
            (inProse ? longParagraphs : codeParagraphs).add(paragraph);
        }
        paragraph = null;
    }

    /** The same words under another step number or bullet are still the same paragraph. */
    private int afterNumbering(int from, int to) {
        int at = from;
        while (at < to && (Character.isDigit(text.charAt(at)) || " .):*#-".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        return at;
    }
}
