package io.taskgate.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Files by relative path, on disk or in an archive. No path leads out of it. */
interface Folder {
    Pattern ABSOLUTE = Pattern.compile("[/\\\\]|[A-Za-z]:");

    /** What a path leads to. */
    sealed interface Entry {}

    /** Why a path leads to no file. */
    enum Absent implements Entry {
        MISSING("is missing"),
        OUTSIDE("leads out of the bundle"),
        FORBIDDEN("may not be read");

        private final String problem;

        Absent(String problem) {
            this.problem = problem;
        }

        String problem() {
            return problem;
        }
    }

    /** A file. Two paths to the same one have the same identity. */
    record File(String identity, long size, Data data) implements Entry {}

    /** Opens a file, any number of times. */
    interface Data {
        InputStream open() throws IOException;
    }

    /** {@code path} is {@link #normalise normalised}. */
    Entry lookUp(String path) throws IOException;

    default Entry find(String path) throws IOException {
        String normal = normalise(path);
        return normal == null ? Absent.OUTSIDE : lookUp(normal);
    }

    /** With single forward slashes and no dot segments; null if the path is absolute or climbs out. */
    static @Nullable String normalise(String path) {
        if (ABSOLUTE.matcher(path).lookingAt()) {
            return null;
        }
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : path.replace('\\', '/').split("/", -1)) {
            if (segment.equals("..")) {
                if (segments.pollLast() == null) {
                    return null;
                }
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        return String.join("/", segments);
    }
}
