package io.taskgate.model.coding;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** What came of reading the first answer as an object of named parts. */
public sealed interface StructuredAnswer {

    /**
     * The parts were read without a guess, though some may be missing or of the wrong type.
     *
     * @param text the answer as it is, or as it will be once mended
     * @param flaw what a fix must undo, to follow "The answer ..."; null when nothing
     */
    record Parsed(ObjectNode parts, String text, @Nullable String flaw) implements StructuredAnswer {}

    /** Reading the parts would take a guess or leave text over. The problem is worded to follow "The answer ...". */
    record Unreadable(String problem) implements StructuredAnswer {}

    /** There is no answer. */
    record Absent() implements StructuredAnswer {}
}
