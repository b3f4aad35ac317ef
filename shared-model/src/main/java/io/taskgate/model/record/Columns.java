package io.taskgate.model.record;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that datasets give to the parts of a record. */
public final class Columns {
    static final List<String> PROMPT = List.of("prompt", "query", "question", "problem", "input");
    static final List<String> COMPLETION = List.of("completion", "response", "answer", "output", "solution");
    static final List<String> OUTPUT = List.of("output", "response", "completion", "answer");
    static final List<String> SYSTEM = List.of("system", "system_prompt");

    /** The parts that a user may map to a column of another name. */
    public static final List<String> MAPPABLE = List.of(
            "prompt",
            "completion",
            "system",
            "instruction",
            "input",
            "output",
            "history",
            "messages",
            "conversations",
            "tools",
            "chosen",
            "rejected",
            "label",
            "text");

    /** Every column that some format reads. A table's header in another case or spacing stands for one of these. */
    public static final Set<String> KNOWN = Stream.of(
                    PROMPT,
                    COMPLETION,
                    SYSTEM,
                    MAPPABLE,
                    List.of(
                            "id",
                            "context",
                            "functions",
                            "kto_tag",
                            "images",
                            "videos",
                            "audios",
                            "request",
                            "rejected_response"))
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());

    private Columns() {}
}
