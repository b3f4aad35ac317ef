package io.taskgate.files;

import java.io.IOException;
import java.io.InputStream;

/** An archive library's stream, whose failures mean damage. Failures to store what it gives are not mistaken for that. */
final class LibraryInput extends BulkInput {
    private final InputStream in;
    private final String name;
    private final String problem;

    LibraryInput(InputStream in, String name, String problem) {
        this.in = in;
        this.name = name;
        this.problem = problem;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        return call(() -> in.read(into, offset, length), name, problem);
    }

    /** The same for any other call of the library. */
    static <T> T call(Handover<T> library, String name, String problem) throws UnreadableFileException {
        try {
            return library.build();
        } catch (UnreadableFileException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw e.getCause() instanceof UnreadableFileException refusal
                    ? refusal
                    : new UnreadableFileException(name, problem, e);
        }
    }
}
