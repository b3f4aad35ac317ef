package io.taskgate.files;

import io.taskgate.model.Payload;

/**
 * A stretch of a file, not yet decoded.
 *
 * @param unfinished whether the text ended inside it
 * @param afterByteOrderMark whether a byte-order mark stood between the pieces before it
 */
record Piece(Kind kind, Payload text, long line, boolean unfinished, boolean afterByteOrderMark) {

    enum Kind {
        /** A record in an array. */
        ELEMENT,
        /** A record that is a line of its own. */
        LINE,
        /** A record outside any array that spans lines or shares one. */
        JOINED,
        /** Prose or a comment, which is a wrapper or a bad record depending on what surrounds it. */
        CHATTER,
        FENCE,
        ARRAY_START,
        ARRAY_END,
        /** All the text of a file that holds one record. */
        DOCUMENT
    }
}
