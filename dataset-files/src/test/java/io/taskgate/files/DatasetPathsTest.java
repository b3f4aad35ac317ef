package io.taskgate.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetPathsTest {
    @TempDir
    Path folder;

    @Test
    void searchesFoldersInOrderForDataFiles() throws IOException {
        List<Path> wanted = create(
                "B.JSONL", "a/z.ndjson.GZ", "a.json", "c.json.gz", "d.csv", "d.jsonl.zst", "d.parquet", "d.tsv.gz");
        create("notes.txt", "a.json.bak", ".hidden.json", ".git/a.json", "__MACOSX/a.json");

        assertThat(DatasetPaths.expand(List.of(folder), Set.of())).isEqualTo(wanted);
    }

    @Test
    void takesEachFileOnceAndANamedFileWhateverItsName() throws IOException {
        List<Path> files = create(".notes.txt", "a.json");
        Files.createSymbolicLink(folder.resolve("again.json"), files.get(1));
        Files.createSymbolicLink(folder.resolve("loop"), folder);
        Files.createSymbolicLink(folder.resolve("self.json"), folder.resolve("self.json"));
        Path input = Path.of("-");

        assertThat(DatasetPaths.expand(List.of(files.get(0), input, folder, files.get(1), input), Set.of()))
                .containsExactly(files.get(0), input, files.get(1));
    }

    @Test
    void leavesOutTheCommandsOwnOutput() throws IOException {
        List<Path> files = create("a.json", "out/accepted.jsonl");
        Set<Path> output = Set.of(folder.resolve("out/../out/accepted.jsonl"), folder.resolve("out/unwritten.jsonl"));

        assertThat(DatasetPaths.expand(List.of(folder), output)).containsExactly(files.get(0));
    }

    @Test
    void takesABundleAsOnePathHoweverItIsNamed() throws IOException {
        Path bundle = Packing.folder(folder.resolve("b"), Packing.bundle("{}"));
        Path metadata = bundle.resolve("metadata.json");
        Path other = Files.writeString(folder.resolve("metadata.json"), "{\"schema_version\": \"2\"}");

        assertThat(DatasetPaths.expand(List.of(folder), Set.of())).containsExactly(bundle, other);
        assertThat(DatasetPaths.expand(List.of(bundle.resolve("data"), metadata, bundle), Set.of()))
                .containsExactly(bundle);
    }

    @Test
    void namesAMissingPath() {
        Path missing = folder.resolve("a.json");

        assertThatThrownBy(() -> DatasetPaths.expand(List.of(missing), Set.of()))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessage(missing + " does not exist.");
    }

    @Test
    void namesALinkToMissingData() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("a.json"), folder.resolve("gone"));

        assertThatThrownBy(() -> DatasetPaths.expand(List.of(folder), Set.of()))
                .hasMessage(link + " is a link to a file that does not exist.");
    }

    private List<Path> create(String... names) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : names) {
            Path file = folder.resolve(name);
            Files.createDirectories(file.getParent());
            files.add(Files.createFile(file));
        }
        return files;
    }
}
