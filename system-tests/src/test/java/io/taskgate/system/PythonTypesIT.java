package io.taskgate.system;

import io.taskgate.service.process.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Type-checks the Python that {@code mypy.ini} names. */
class PythonTypesIT {
    @Test
    void mypyFindsNothing(@TempDir Path folder) {
        String mypy = Program.require(folder, "mypy", List.of("mypy"), "--version");

        Program check = new Program(folder, Map.of(), mypy, "--config-file", Program.ROOT.resolve("mypy.ini"));

        check.endsWith(0);
    }
}
