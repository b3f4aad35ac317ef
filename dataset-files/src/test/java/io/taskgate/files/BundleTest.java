package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.github.luben.zstd.Zstd;
import io.taskgate.model.BundleContext;
import io.taskgate.model.BundleContext.Fault;
import io.taskgate.model.Framing;
import io.taskgate.model.Hashing;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BundleTest {
    private static final String SYSTEM = json("[{'type':'text','text':'Be brief.'}]");
    private static final String TOOLS = json("[{'name':'track'}]");
    private static final String CAT_HASH =
            HexFormat.of().formatHex(Hashing.sha256().digest("cat".getBytes(UTF_8)));
    private static final String ZEROS = "0".repeat(64);

    @TempDir
    Path folder;

    @Test
    void readsShardByShardWithTheToolsetInForce() throws IOException {
        String second = "]}, {'split': 'test', 'objective': 'cpt', 'toolset_id': 'other',"
                + " 'shards': [{'path': './b.json.zst', 'compression': 'zstd', 'record_count': 1}]}]}\n";
        Map<String, byte[]> files = Packing.bundle(
                "{}\n{'toolset_id':'other'}\n{'toolset_id':'none'}\n{'cut",
                "metadata.json",
                Packing.METADATA.replace("]}]}\n", second));
        files.put("b.json.zst", Zstd.compress("{}".getBytes(UTF_8)));

        assertThat(Reading.records(Packing.folder(folder, files), "b"))
                .extracting(
                        RawRecord::source,
                        RawRecord::framing,
                        record -> record.context().bundle())
                .containsExactly(
                        tuple(
                                new Source("b/data/a.jsonl", 1, 1),
                                Framing.RECORD,
                                context("sft", "train", "main", TOOLS)),
                        tuple(
                                new Source("b/data/a.jsonl", 2, 2),
                                Framing.RECORD,
                                context("sft", "train", "other", "[]")),
                        tuple(
                                new Source("b/data/a.jsonl", 3, 3),
                                Framing.RECORD,
                                context("sft", "train", "none", null)),
                        tuple(
                                new Source("b/data/a.jsonl", 4, 4),
                                Framing.RECORD,
                                context("sft", "train", "main", TOOLS)),
                        tuple(new Source("b/b.json.zst", 1, 1), Framing.RECORD, context("cpt", "test", "other", "[]")));
    }

    @Test
    void givesTheSameRecordsHoweverItIsPacked() throws IOException {
        Map<String, byte[]> files =
                Packing.bundle(record("'ref':{'uri':'cat.png'},'bytes':4") + "\n{}\n", "cat.png", "cat");
        Map<String, byte[]> fromAMac = Packing.under("top/", files);
        fromAMac.putAll(Packing.files("__MACOSX/top/._metadata.json", "\0"));
        List<RawRecord> expected = Reading.records(Packing.folder(folder, files), "b");

        assertThat(Reading.records(folder.resolve("metadata.json"), "b/metadata.json"))
                .hasSize(2)
                .isEqualTo(expected);
        for (byte[] archive : List.of(
                Packing.zip(files),
                Packing.zip(fromAMac),
                Packing.tar(Packing.under("./", files)),
                Reading.gzip(Packing.tar(fromAMac)),
                Zstd.compress(Packing.tar(files)))) {
            assertThat(Reading.records(archive, "b")).isEqualTo(expected);
            assertThat(Reading.records(Files.write(folder.resolve("packed"), archive), "b"))
                    .isEqualTo(expected);
        }
    }

    static Stream<Arguments> media() {
        return Stream.of(
                argumentSet("sound asset", "'ref':{'asset_id':'cat'},'bytes':3", List.of()),
                argumentSet("unknown asset", "'ref':{'asset_id':'dog'}", List.of()),
                argumentSet("remote asset", "'ref':{'asset_id':'far'}", List.of()),
                argumentSet("address with a scheme", "'ref':{'uri':'file:cat.png'},'sha256':'x'", List.of()),
                argumentSet("escaped address", "'ref':{'uri':'c%61t.png#top'},'bytes':3", List.of()),
                argumentSet(
                        "missing asset",
                        "'ref':{'asset_id':'gone'},'bytes':3",
                        List.of("The file 'gone.png' is missing")),
                argumentSet(
                        "asset of another size",
                        "'ref':{'asset_id':'big'}",
                        List.of("The file 'cat.png' has 3 bytes, but the asset index says 9")),
                argumentSet(
                        "part with another hash",
                        "'ref':{'uri':'cat.png'},'sha256':'" + ZEROS + "'",
                        List.of("The file 'cat.png' has the SHA-256 " + CAT_HASH + ", but the record says " + ZEROS)),
                argumentSet(
                        "parent folder",
                        "'ref':{'uri':'../beside'}",
                        List.of("The file '../beside' leads out of the bundle")),
                argumentSet(
                        "absolute", "'ref':{'uri':'/cat.png'}", List.of("The file '/cat.png' leads out of the bundle")),
                argumentSet("link", "'ref':{'uri':'link'}", List.of("The file 'link' leads out of the bundle")));
    }

    @ParameterizedTest
    @MethodSource("media")
    void checksTheFilesThatARecordNames(String part, List<String> issues) throws IOException {
        List<RawRecord> records = withAssets(record(part) + "\n{}\n" + record(part));

        List<Fault> faults = issues.stream()
                .map(issue -> new Fault("/messages/0/content/0", json(issue)))
                .toList();
        assertThat(records)
                .extracting(record -> record.context().bundle().faults())
                .containsExactly(faults, List.of(), faults);
    }

    @Test
    void resolvesOnlyTheAssetsThatARecordOrItsCandidatesName() throws IOException {
        String candidates = "'candidates':[{}," + record("'ref':{'asset_id':'gone'}") + "],";

        BundleContext context = withAssets(
                        "{" + candidates + record("'ref':{'asset_id':'n77'}").substring(1))
                .get(0)
                .context()
                .bundle();

        assertThat(context.assetUris()).isEqualTo(Map.of("n77", "urn:77", "gone", "gone.png"));
        assertThat(context.faults()).extracting(Fault::path).containsExactly("/candidates/1/messages/0/content/0");
    }

    @Test
    void marksEveryRecordOfAShardThatIsNotAsDescribed() throws IOException {
        String metadata =
                Packing.METADATA.replace("a.jsonl'", "a.jsonl', 'record_count': 3, 'bytes': 6, 'sha256': 'abc'");

        List<RawRecord> records =
                Reading.records(Packing.zip(Packing.bundle("{}\n{}\n", "metadata.json", metadata)), "b");

        assertThat(records)
                .hasSize(2)
                .allSatisfy(record -> assertThat(record.context().bundle().faults())
                        .extracting(fault -> fault.path() + fault.issue().replaceAll("\\p{XDigit}{64}", "HASH"))
                        .containsExactly(
                                json("The shard 'data/a.jsonl' has the SHA-256 HASH, but metadata.json says 'abc'"),
                                json("The shard 'data/a.jsonl' has 2 records, but metadata.json says 3")));
    }

    private List<RawRecord> withAssets(String shard) throws IOException {
        String assets =
                "{'asset_id':'cat','uri':'cat.png','bytes':3,'sha256':'" + CAT_HASH.toUpperCase(Locale.ROOT) + "'}\n"
                        + "{'asset_id':'big','uri':'cat.png','bytes':9}\n"
                        + "{'asset_id':'gone','uri':'gone.png'}\n"
                        + "{'asset_id':'far','uri':'s3://bucket/a.png','sha256':'abc123...'}\n"
                        + IntStream.range(0, 100)
                                .mapToObj(i -> "{'asset_id':'n" + i + "','uri':'urn:" + i + "'}\n")
                                .collect(Collectors.joining());
        Files.writeString(folder.resolve("beside"), "not in the bundle");
        Map<String, byte[]> files =
                Packing.bundle(shard, "assets.jsonl", assets, "cat.png", "cat", "link", "->../beside");
        return Reading.records(Packing.folder(folder.resolve("b"), files), "b");
    }

    private static String record(String part) {
        return "{'messages':[{'role':'user','content':[{'type':'image'," + part + "}]}]}";
    }

    private static BundleContext context(String objective, String split, String toolsetId, String tools) {
        return new BundleContext(objective, split, toolsetId, tools, SYSTEM, Map.of(), List.of());
    }
}
