package io.taskgate.files;

import static io.taskgate.files.Window.END;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.taskgate.model.Framing;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The rows of a table as JSON objects of strings. A broken row is delivered as its raw text. */
final class TableRecords implements Records {
    private final Content content;
    private final TableHeader header;
    private final Window window;
    private final RowScanner scanner;
    private final RecordDecoder decoder;
    private final int recordBytes;
    private long position;
    private long records;
    private String lineBreak;

    TableRecords(Content content, TextInput input, TableHeader header, Limits limits) throws IOException {
        this.content = content;
        this.header = header;
        this.recordBytes = limits.recordBytes();
        this.window = new Window(input.text(), recordBytes);
        this.scanner = new RowScanner(window, header.separator(), header.spaced());
        this.decoder = new RecordDecoder(recordBytes, input.declaresUnicode());
        this.position = scanner.nextLine(header.end());
        this.lineBreak = window.chars(header.end(), position);
    }

    @Override
    public @Nullable RawRecord next() throws IOException {
        while (window.at(position) != END) {
            long start = position;
            window.mark(start);
            Source source = new Source(content.name(), window.line(), records + 1);
            Row row = scanner.scan(start, window.reach());
            long end = row.isSound() ? row.end() : endOfBroken(row, start);
            position = scanner.nextLine(end);
            if (position > end) {
                lineBreak = window.chars(end, position);
            } else {
                content.refuseDamage();
            }
            if (!row.isEmpty() && !(header.fenced() && row.cells().equals(List.of("```")))) {
                records++;
                return header.holds(row) ? object(row, source) : broken(end, source);
            }
        }
        content.refuseDamage();
        return null;
    }

    @Override
    public FileLayout layout() {
        return new FileLayout(FileLayout.Shape.TABLE, content.compression(), 0);
    }

    @Override
    public OptionalDouble shareRead(long fileBytes) {
        return content.shareRead(fileBytes);
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private RawRecord object(Row row, Source source) {
        Payload json = Json.encode(
                header.object(row, this::withLineFeeds), ISO_8859_1, size -> Window.bytesKept(size, recordBytes));
        return decoder.decode(json, source, Framing.RECORD);
    }

    /** A row that is too large is reported for its size, since it may have no other fault. */
    private RawRecord broken(long end, Source source) {
        Payload text = window.take(end);
        return decoder.decode(
                lineBreak.equals("\n") ? text : LineBreaks.normalise(text),
                source,
                text.isCut() ? Framing.RECORD : Framing.BROKEN_ROW);
    }

    /** Line breaks like those between the rows come from how the file was saved, unless the cell has a bare LF too. */
    private String withLineFeeds(String cell) {
        boolean saved = cell.indexOf('\r') >= 0 && cell.replace(lineBreak, "").indexOf('\n') < 0;
        return saved ? cell.replace(lineBreak, "\n") : cell;
    }

    /**
     * The end of the line on which the bad cell starts. Lines after it that are no rows belong to it as far as a quote
     * among them, or the end of the file, shows that the cell went on.
     */
    private long endOfBroken(Row broken, long start) throws IOException {
        long end = scanner.lineEnd(broken.end());
        if (broken.state() != Row.State.BAD_QUOTE) {
            return end;
        }
        long lastText = end;
        for (long p = scanner.nextLine(end); window.at(p) != END; ) {
            Row row = scanner.scan(p, Window.LOOKAHEAD);
            if (!row.isSound() && scanner.startsWithClosingQuote(p)) {
                return scanner.lineEnd(p);
            }
            if (!row.isSound() || (header.isMatchedBy(row) && !row.isEmpty())) {
                return end;
            }
            lastText = row.isEmpty() ? lastText : row.end();
            boolean tooFarToGoBack = row.end() > start + window.reach();
            if (tooFarToGoBack || window.find(p, row.end(), '"', '"', '"') < row.end()) {
                end = row.end();
            }
            p = scanner.nextLine(row.end());
        }
        return Math.max(end, lastText);
    }
}
