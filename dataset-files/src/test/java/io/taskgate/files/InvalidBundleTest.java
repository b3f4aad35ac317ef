package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InvalidBundleTest {
    private static final String SHARD = "files[0].shards[0]";

    @TempDir
    Path folder;

    static Stream<Arguments> metadata() {
        return Stream.of(
                argumentSet(
                        "version",
                        "/v1",
                        "/v2",
                        "schema_version is 'llm-training-data/v2', but must be llm-training-data/v1"),
                argumentSet("no name", "'name': 'parcels'", "", "dataset.name is missing"),
                argumentSet("no files", "'files'", "'shards'", "files is missing"),
                argumentSet(
                        "objective",
                        "sft",
                        "dpo",
                        "files[0].objective is 'dpo', but must be one of sft, preference, rft, cpt"),
                argumentSet(
                        "split",
                        "'train'",
                        "'dev'",
                        "files[0].split is 'dev', but must be one of train, validation, test"),
                argumentSet(
                        "compression",
                        "'path'",
                        "'compression': 'xz', 'path'",
                        SHARD + ".compression is 'xz', but must be one of none, gzip, zstd"),
                argumentSet(
                        "count",
                        "'path'",
                        "'record_count': '1', 'path'",
                        SHARD + ".record_count must be a whole number from 0, but is '1'"),
                argumentSet(
                        "system",
                        "[{'type': 'text', 'text': 'Be brief.'}]",
                        "'Hi'",
                        "defaults.system must be a list, but is text"),
                argumentSet(
                        "doubled toolset",
                        "'other'",
                        "'main'",
                        "toolsets[1].id is 'main', which an earlier toolset has too"),
                argumentSet(
                        "unknown toolset",
                        "'split'",
                        "'toolset_id': 'x', 'split'",
                        "files[0].toolset_id is 'x', but no toolset has that id"),
                argumentSet("missing shard", "data/a", "b", SHARD + ".path is 'b.jsonl', which is missing"),
                argumentSet(
                        "doubled shard",
                        "a.jsonl'}",
                        "a.jsonl'}, {'path': 'again'}",
                        "files[0].shards[1].path is 'again', which is already listed as a shard"),
                argumentSet(
                        "absolute shard", "data/a", "/a", SHARD + ".path is '/a.jsonl', which leads out of the bundle"),
                argumentSet(
                        "shard beside it",
                        "data/a.jsonl",
                        "../beside",
                        SHARD + ".path is '../beside', which leads out of the bundle"),
                argumentSet(
                        "linked shard",
                        "data/a.jsonl",
                        "link",
                        SHARD + ".path is 'link', which leads out of the bundle"),
                argumentSet(
                        "missing index",
                        "'files'",
                        "'asset_index': {'path': 'x'}, 'files'",
                        "asset_index.path is 'x', which is missing"));
    }

    @ParameterizedTest
    @MethodSource("metadata")
    void namesTheKey(String sound, String faulty, String problem) throws IOException {
        Files.writeString(folder.resolve("beside"), "{}");
        String metadata = Packing.METADATA.replace(sound, faulty);
        Path bundle = Packing.folder(
                folder.resolve("b"),
                Packing.bundle("{}", "metadata.json", metadata, "link", "->../beside", "again", "->data/a.jsonl"));

        assertThatThrownBy(() -> Reading.records(bundle, "b"))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessage("b/metadata.json is invalid: " + json(problem) + ".");
    }

    static Stream<Arguments> otherFaults() {
        String asset = "{'asset_id':'a','uri':'a.png'}\n";
        return Stream.of(
                argumentSet(
                        "cut metadata",
                        "metadata.json",
                        Packing.METADATA.substring(0, 100),
                        "metadata.json is not valid JSON on line 2"),
                argumentSet(
                        "broken asset",
                        "assets.jsonl",
                        asset + "{'asset_id':'b",
                        "assets.jsonl is not valid JSON on line 2"),
                argumentSet(
                        "asset without address",
                        "assets.jsonl",
                        "{'asset_id':'b'}",
                        "assets.jsonl is invalid on line 1: uri is missing"),
                argumentSet(
                        "doubled asset",
                        "assets.jsonl",
                        asset + asset,
                        "assets.jsonl is invalid on line 2: asset_id is 'a', which an earlier"),
                argumentSet(
                        "shard not fetched",
                        "data/a.jsonl",
                        "version https://git-lfs",
                        "data/a.jsonl is a Git LFS pointer"),
                argumentSet(
                        "emptied shard",
                        "metadata.json",
                        Packing.METADATA.replace("'path'", "'record_count': 5, 'path'"),
                        "data/a.jsonl holds no records"));
    }

    @ParameterizedTest
    @MethodSource("otherFaults")
    void namesTheFile(String path, String content, String problem) throws IOException {
        byte[] bundle = Packing.zip(Packing.bundle("", path, content));

        assertThatThrownBy(() -> Reading.records(bundle, "b.zip"))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageStartingWith("b.zip/" + json(problem));
    }

    @Test
    void explainsMetadataThatComesAlone() {
        assertThatThrownBy(() -> Reading.records(json(Packing.METADATA), "metadata.json"))
                .hasMessageContaining("without its shards");
    }
}
