package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The archive, unpacked far from the checkout under a name with spaces, and a chain of links to its launcher. */
record Archive(Path home, Path link) {
    static final String VERSION = System.getProperty("taskgate.version");

    static Archive unpack(Path folder) throws IOException {
        Path home = Files.createDirectories(folder.resolve("my tools/task gate"));
        Path archive = Program.ROOT.resolve("cli/target/taskgate-" + VERSION + ".tar.gz");
        assertThat(archive)
                .as("the archive, packaged without -Dskip.service.apps")
                .exists();
        new Program(folder, Map.of(), "tar", "-xzf", archive, "-C", home, "--strip-components=1").endsWith(0);
        Files.createSymbolicLink(folder.resolve("linked bin"), home.resolve("bin"));
        Path link = Files.createDirectory(folder.resolve("on the path")).resolve("tg");
        return new Archive(home, Files.createSymbolicLink(link, Path.of("../linked bin/taskgate")));
    }

    /** Java runs as it does for a user, with its verifier on, but for the optimising compiler. */
    Launcher launcher() {
        return new Launcher(link, "-XX:TieredStopAtLevel=1");
    }

    List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.sorted().toList();
        }
    }
}
