package io.taskgate.cli;

import io.taskgate.model.Source;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.validator.Inspection;

/** The fingerprints of the records that have passed in this run. Use it in input order, so that the first copy stays. */
final class Duplicates {
    private final FirstCopies first = new FirstCopies();

    /** The inspection as it was, or with a finding when an earlier record has the same fingerprint. */
    Inspection claim(Inspection inspection) {
        Fingerprint fingerprint = inspection.fingerprint().orElse(null);
        Source earlier = fingerprint == null
                ? null
                : first.putIfAbsent(fingerprint, inspection.report().source());
        return earlier == null
                ? inspection
                : inspection.asDuplicateOf(
                        "record " + earlier.record() + " at " + earlier.file() + ":" + earlier.line());
    }
}
