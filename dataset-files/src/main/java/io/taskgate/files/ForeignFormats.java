package io.taskgate.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;

/** Recognises files that hold something that cannot be read as records, whatever they are named. */
final class ForeignFormats {
    static final String SAVE_AS_CSV = "; save its records as CSV (UTF-8) first";

    private static final String EXPORT = "; export its records as JSON Lines, CSV or Parquet first";
    private static final String UNPACK = "; unpack it first";
    private static final String TWICE = "is compressed twice; unpack it once first";

    private record Signature(int offset, String magic, String problem) {}

    private static final List<Signature> SIGNATURES = List.of(
            new Signature(0, "PK\5\6", "is an empty zip archive"),
            new Signature(0, "\320\317\21\340", "is an Excel spreadsheet or another Office document" + SAVE_AS_CSV),
            new Signature(0, "%PDF-", "is a PDF document, not JSON"),
            new Signature(0, "ARROW1", "is an Arrow file" + EXPORT),
            new Signature(0, "SQLite format 3\0", "is an SQLite database" + EXPORT),
            new Signature(0, "\37\213", TWICE),
            new Signature(0, "(\265/\375", TWICE),
            new Signature(0, "\3757zXZ", "is compressed with xz" + UNPACK),
            new Signature(4, "1AY&SY", "is compressed with bzip2" + UNPACK),
            new Signature(0, "7z\274\257", "is a 7-Zip archive" + UNPACK),
            new Signature(0, "Rar!\32", "is a RAR archive" + UNPACK),
            new Signature(0, "{\\rtf", "is a rich text document, not JSON; save it as plain text"),
            new Signature(
                    0,
                    "version https://git-lfs",
                    "is a Git LFS pointer, not the data; fetch the data with \"git lfs pull\""));

    private static final List<String> PAGE_STARTS = List.of("<!doctype html", "<html", "<head", "<body");

    private ForeignFormats() {}

    /** Checks the first bytes of a file as they are stored. */
    static void refuseSignature(byte[] head, String name) throws UnreadableFileException {
        String start = new String(head, ISO_8859_1);
        for (Signature signature : SIGNATURES) {
            if (start.startsWith(signature.magic(), signature.offset())) {
                throw new UnreadableFileException(name, signature.problem());
            }
        }
    }

    /** Checks the first bytes of a file's text, after any wide encoding and padding are undone. */
    static void refuseContent(byte[] head, String name) throws UnreadableFileException {
        String start = new String(head, ISO_8859_1).strip();
        if (start.startsWith("<")) {
            refuseMarkup(start.toLowerCase(Locale.ROOT), name);
        }
        if (!hasJsonLine(start) && isBinary(head)) {
            throw new UnreadableFileException(name, "is a binary file, not JSON text");
        }
    }

    private static void refuseMarkup(String start, String name) throws UnreadableFileException {
        boolean prolog = start.startsWith("<?xml") || start.startsWith("<!--");
        if (PAGE_STARTS.stream().anyMatch(start::startsWith) || (prolog && start.contains("<html"))) {
            throw new UnreadableFileException(name, "is a web page, not JSON; download the raw file instead");
        }
        if (start.startsWith("<?xml")) {
            throw new UnreadableFileException(name, "is an XML document, not JSON");
        }
    }

    private static boolean hasJsonLine(String start) {
        return start.startsWith("{") || start.startsWith("[") || start.contains("\n{\"");
    }

    /** One in nine random bytes is a control character, and text has next to none. */
    private static boolean isBinary(byte[] head) {
        int controls = 0;
        for (byte b : head) {
            controls += RecordDecoder.isControl(b) ? 1 : 0;
        }
        return controls >= 4 && controls * 32 > head.length;
    }
}
