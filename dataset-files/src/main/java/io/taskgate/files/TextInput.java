package io.taskgate.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;

/** A file's content as text: decompressed, narrowed from UTF-16 or UTF-32, and without its mark or padding. */
final class TextInput implements Closeable {
    private static final int HEAD_BYTES = 4096;

    private final InputStream source;
    private final String name;
    private final @Nullable Gunzip gunzip;
    private final BoundedInput content;
    private boolean declaresUnicode;

    TextInput(InputStream source, String name, long maxBytes) throws IOException {
        this.source = source;
        this.name = name;
        PushbackInputStream stored = new PushbackInputStream(source, 2);
        this.gunzip = Bytes.startsWith(peek(stored, 2), 0x1F, 0x8B) ? new Gunzip(stored) : null;
        this.content = new BoundedInput(gunzip == null ? stored : gunzip, name, maxBytes);
    }

    /** Call once. This is where a file's type is told from its first bytes, so other types branch off here. */
    InputStream open() throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(content, HEAD_BYTES);
        byte[] head = peek(bytes, HEAD_BYTES);
        ForeignFormats.refuseSignature(head, name);

        InputStream wide = WideText.detect(head, bytes);
        declaresUnicode = wide != null;
        InputStream unpadded = new Unpadded(new Unpadded(wide == null ? bytes : wide, 0), Syntax.CTRL_Z);
        PushbackInputStream text = new PushbackInputStream(unpadded, HEAD_BYTES);
        while (Bytes.startsWith(peek(text, 3), 0xEF, 0xBB, 0xBF)) {
            text.skipNBytes(3);
            declaresUnicode = true;
        }
        ForeignFormats.refuseContent(peek(text, HEAD_BYTES), name);
        return text;
    }

    boolean declaresUnicode() {
        return declaresUnicode;
    }

    boolean isGzip() {
        return gunzip != null;
    }

    long bytesRead() {
        return content.count();
    }

    /** Whether the text ended early, at damage in the compressed file. */
    boolean isDamaged() {
        return gunzip != null && gunzip.damage() != null;
    }

    void refuseDamage() throws UnreadableFileException {
        String damage = gunzip == null ? null : gunzip.damage();
        if (damage != null) {
            throw new UnreadableFileException(name, damage);
        }
    }

    @Override
    public void close() throws IOException {
        if (gunzip != null) {
            gunzip.close();
        }
        source.close();
    }

    private static byte[] peek(PushbackInputStream in, int count) throws IOException {
        byte[] head = in.readNBytes(count);
        in.unread(head);
        return head;
    }
}
