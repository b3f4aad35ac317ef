package io.taskgate.validator.rules;

/** The faults that keep a record from being read or checked at all. {@link Intake} finds them. */
final class IntakeRules {
    static final RuleDefinition TOO_LARGE = always(rule("too-large")
            .finds("A record over the size limit, which is 8 MiB unless `TASKGATE_LIMITS_RECORD_BYTES` says otherwise.")
            .why("A record of that size is usually a whole file sent as one, and it would hold up every other.")
            .example("one message of 40 MB", "one message for each task")
            .advice("Send one task a record, or raise TASKGATE_LIMITS_RECORD_BYTES."));

    static final RuleDefinition TOO_DEEP = always(rule("too-deep")
            .finds(
                    "JSON nested deeper than the limit, which is 200 levels unless `TASKGATE_LIMITS_NESTING_DEPTH` says otherwise.")
            .why("No training format nests that deeply, and many JSON readers crash on it.")
            .example("{\"a\": [[[[[[[[ …", "{\"a\": [1, 2]}")
            .advice("Look for a generator stuck in a loop, or raise TASKGATE_LIMITS_NESTING_DEPTH."));

    static final RuleDefinition NOT_TEXT = always(rule("not-text")
            .finds("Bytes that are not UTF-8 text.")
            .why("Decoding them by guesswork would put garbled characters into the training data.")
            .example("an Avro, gzip or UTF-16 message", "JSON encoded as UTF-8")
            .advice("Send or save the record as JSON in UTF-8."));

    static final RuleDefinition GUESSED_ENCODING = always(rule("guessed-encoding")
            .warning()
            .finds("A record of a file that is not UTF-8 and names no encoding, and was read as Windows-1252.")
            .why("Another code page would give other accented letters, and nothing in the file says which is meant.")
            .example("a file saved as ANSI", "a file saved as UTF-8")
            .advice("Check that accented letters read rightly, or save the file as UTF-8."));

    static final RuleDefinition EMPTY_RECORD = always(rule("empty-record")
            .finds("A message with no value, only white space, or an empty list.")
            .why("It is usually a failed generation that was published all the same.")
            .example("[]", "[{\"training_data_id\": \"TD-1\", …}]")
            .advice("Have the producer check the model's reply before it publishes."));

    static final RuleDefinition JSON_SYNTAX = always(
            rule("json-syntax")
                    .finds("Text that is not valid JSON.")
                    .why("A trainer stops at such a record or skips it silently.")
                    .example("{'difficulty': '85', 'reviewed': True,}", "{\"difficulty\": \"85\", \"reviewed\": true}")
                    .fix(
                            "rewrites it as valid JSON with the same values. It never closes cut-off JSON or guesses where a string ends.")
                    .advice(
                            "Correct the text by hand, or generate it again. A cut-off record often means that the token limit was too low."));

    static final RuleDefinition UNESCAPED_QUOTES = always(rule("unescaped-quotes")
            .finds(
                    "Quotes inside a string that are not escaped. Unless its unsafe fix is allowed, such a record is a `json-syntax` finding.")
            .why("Where the string ends can only be guessed.")
            .example("{\"a\": \"They named it \"Heron\".\"}", "{\"a\": \"They named it \\\"Heron\\\".\"}")
            .unsafeFix("escapes each quote that is not followed by JSON syntax.")
            .advice("Write the records with a JSON library."));

    static final RuleDefinition BROKEN_ROW = always(rule("broken-row")
            .finds("A row of a CSV or TSV file whose cells do not fit the header, or whose quote never closes.")
            .why("Which text belongs in which column can only be guessed.")
            .example("Add 1, 2 and 3.,6", "\"Add 1, 2 and 3.\",6")
            .advice("Put quotes around cells that hold the separator, and double the quotes inside them."));

    static final RuleDefinition NOT_AN_OBJECT = always(rule("not-an-object")
            .finds("Plain text, or a JSON value that is neither an object nor a list of one object.")
            .why("There is no task in it to check, mend or regenerate.")
            .example("I'm sorry, I can't help with that.", "{\"training_data_id\": \"TD-1\", …}")
            .advice("Send each task as one JSON object."));

    static final RuleDefinition SEVERAL_RECORDS = always(rule("several-records")
            .finds("A message or line that holds more than one record.")
            .why("Each task has its own id and outcome, which records that share a message cannot have.")
            .example("[{…}, {…}]", "{…}")
            .advice("Send one task a message, or upload the file, which is split for you."));

    static final RuleDefinition UNKNOWN_PROFILE = always(
            rule("unknown-profile")
                    .finds("A message whose `profile` header names a profile that is missing or cannot be used.")
                    .why("Checking it against some other profile could accept what its producer meant to refuse.")
                    .example("profile: coding-tsak", "profile: coding-task")
                    .advice(
                            "Correct the name, or put the profile in TASKGATE_PROFILES_DIR. Then use `taskgate retry`, with --profile for another name: the same key and bytes sent again count as a resend."));

    static final RuleDefinition BAD_DATASET_NAME = always(
            rule("bad-dataset-name")
                    .finds("A message whose `dataset` header cannot be a name. The task is listed under `default`.")
                    .why("A dataset's name appears in addresses and file names.")
                    .example("dataset: runs/2026", "dataset: runs-2026")
                    .advice(
                            "Use up to 100 letters, digits, spaces, dots, dashes and underscores, starting with a letter or digit."));

    static final RuleDefinition CHECK_FAILED = always(
            rule("check-failed")
                    .finds(
                            "A record on which a rule itself failed, for instance through a profile's pattern that overflows the stack, or for want of memory.")
                    .why("An unchecked record must not be accepted, and must not hold up the records behind it.")
                    .example("pattern: (a|b)*c", "pattern: '[ab]*c'")
                    .advice(
                            "Simplify the profile's patterns, or give Java more memory. Otherwise this is a bug in Taskgate: please report it."));

    private IntakeRules() {}

    private static RuleDefinition.Builder rule(String id) {
        return RuleDefinition.of(id, Category.JSON_STRUCTURE);
    }

    private static RuleDefinition always(RuleDefinition.Builder rule) {
        return rule.appliedByEngine(RuleDefinition.Use.ALWAYS);
    }
}
