package io.taskgate.validator.rules;

/** Needs the records accepted before, so whoever keeps their fingerprints applies it. */
final class Duplicate {
    static final RuleDefinition DEFINITION = RuleDefinition.of("duplicate", Category.UNIQUENESS)
            .finds(
                    "A record with the same turns as one accepted before in the same dataset or run, whatever its id and metadata. The first stays.")
            .why("A repeated example is weighted twice, and can leak from the training set into the test set.")
            .example("TD-1 and TD-2 with one conversation", "TD-1 and TD-2 with a conversation each")
            .advice("Drop this copy. Many of them suggest a producer that reuses a seed or a prompt.")
            .appliedByEngine(RuleDefinition.Use.ANY_PROFILE);

    private Duplicate() {}
}
