package io.taskgate.files;

import static io.taskgate.files.Content.HEAD_BYTES;
import static io.taskgate.files.Content.peek;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/** A file's content as text: narrowed from UTF-16 or UTF-32, and without its mark or padding. */
final class TextInput {
    private PushbackInputStream text;
    private boolean declaresUnicode;

    /** Refuses content that is known not to be text with records in it. */
    TextInput(Content content, ByteBudget budget) throws IOException {
        byte[] head = content.head();
        ForeignFormats.refuseSignature(head, content.name());

        InputStream bytes = new BoundedInput(content.bytes(), budget);
        InputStream wide = WideText.detect(head, bytes);
        declaresUnicode = wide != null;
        InputStream unpadded = new Unpadded(new Unpadded(wide == null ? bytes : wide, 0), Syntax.CTRL_Z);
        text = new PushbackInputStream(unpadded, HEAD_BYTES);
        while (Bytes.startsWith(peek(text, 3), 0xEF, 0xBB, 0xBF)) {
            text.skipNBytes(3);
            declaresUnicode = true;
        }
        ForeignFormats.refuseContent(peek(text, HEAD_BYTES), content.name());
    }

    /** The first bytes of the text. Call it before {@link #text()}. */
    byte[] sample(int count) throws IOException {
        if (count > HEAD_BYTES) {
            text = new PushbackInputStream(text, count);
        }
        return peek(text, count);
    }

    InputStream text() {
        return text;
    }

    boolean declaresUnicode() {
        return declaresUnicode;
    }
}
