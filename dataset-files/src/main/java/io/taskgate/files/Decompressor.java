package io.taskgate.files;

import org.jspecify.annotations.Nullable;

/** A stream that damage ends. The damage is kept for later, so that the bytes before it can be used. */
abstract class Decompressor extends BulkInput {

    /** What ended the stream early, as the rest of a sentence that starts with the file's name. */
    abstract @Nullable String damage();
}
