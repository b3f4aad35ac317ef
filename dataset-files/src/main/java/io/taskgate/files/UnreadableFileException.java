package io.taskgate.files;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path or a file that cannot be read as a dataset. The message is a sentence for the user that names it. */
public final class UnreadableFileException extends IOException {
    private static final long serialVersionUID = 1L;

    UnreadableFileException(String name, String problem) {
        this(name, problem, null);
    }

    UnreadableFileException(String name, String problem, @Nullable Throwable cause) {
        super((name.equals("-") ? "Standard input" : name) + " " + problem + ".", cause);
    }

    /** The sentences about several members of one input. */
    UnreadableFileException(List<UnreadableFileException> problems, String ending) {
        super(problems.stream().map(Throwable::getMessage).collect(joining(" ", "", ending)), problems.get(0));
    }
}
