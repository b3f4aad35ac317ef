package io.taskgate.cli;

import io.taskgate.model.Source;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.validator.Inspection;
import java.util.HashMap;
import java.util.Map;

/** The fingerprints of the records that have passed in this run. Use it in input order, so that the first copy stays. */
final class Duplicates {
    private final Map<Fingerprint, Source> first = new HashMap<>();

    /** The inspection as it was, or with a finding when an earlier record has the same fingerprint. */
    Inspection claim(Inspection inspection) {
        return inspection
                .fingerprint()
                .map(fingerprint ->
                        first.putIfAbsent(fingerprint, inspection.report().source()))
                .map(earlier -> inspection.asDuplicateOf(
                        "record " + earlier.record() + " at " + earlier.file() + ":" + earlier.line()))
                .orElse(inspection);
    }
}
