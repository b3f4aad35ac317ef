package io.taskgate.convert;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What came of one record. The records may share nodes with the input, so neither may be changed while the other is used.
 *
 * @param records none when the record is skipped, or when the target cannot hold it at all and a loss says why
 * @param losses stable noun phrases for what the records lack; using them needs the user's consent
 * @param skipped a noun phrase for a row that is rightly left out, which needs a count but no consent
 */
public record Conversion(
        List<ObjectNode> records,
        Set<String> losses,
        @Nullable String skipped) {
    public Conversion {
        records = List.copyOf(records);
        losses = Collections.unmodifiableSet(new LinkedHashSet<>(losses));
    }
}
