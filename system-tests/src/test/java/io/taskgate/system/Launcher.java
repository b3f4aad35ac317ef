package io.taskgate.system;

import io.taskgate.service.process.Jvm;
import io.taskgate.service.process.Program;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A {@code taskgate} script, and the options that it gives Java unless a test says otherwise. */
record Launcher(Path script, String javaOptions) {
    static final Launcher CHECKOUT = new Launcher(Program.ROOT.resolve("taskgate"), Jvm.QUICK_START);

    Program run(Path folder, Map<String, String> variables, Object... args) {
        Map<String, String> all = new HashMap<>(variables);
        all.merge("TASKGATE_JAVA_OPTS", javaOptions, (own, usual) -> usual + " " + own);
        return new Program(
                folder, all, Stream.concat(Stream.of(script), Stream.of(args)).toArray());
    }
}
