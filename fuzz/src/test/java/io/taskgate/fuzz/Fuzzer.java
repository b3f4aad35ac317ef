package io.taskgate.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The entry points for {@code fuzz/run}. */
public final class Fuzzer {
    static final Map<String, Supplier<Target>> TARGETS = new TreeMap<>(Map.ofEntries(
            Map.entry("json", JsonTarget::new),
            Map.entry("splitter", SplitterTarget::new),
            Map.entry("table", TableTarget::new),
            Map.entry("decoding", DecodingTarget::new),
            Map.entry("archive", ArchiveTarget::new),
            Map.entry("parquet", ParquetTarget::new),
            Map.entry("answer", AnswerTarget::new),
            Map.entry("reply", ReplyTarget::new),
            Map.entry("profile", ProfileTarget::new),
            Map.entry("repair", RepairTarget::new),
            Map.entry("shell", ShellTarget::new)));

    private static Target target;

    private Fuzzer() {}

    /** Writes every target's seeds below a directory, and prints the targets' names. */
    public static void main(String[] args) throws Exception {
        for (Map.Entry<String, Supplier<Target>> each : TARGETS.entrySet()) {
            Path corpus = Files.createDirectories(Path.of(args[0], each.getKey()));
            List<byte[]> seeds = each.getValue().get().seeds();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(corpus.resolve("seed-" + i), seeds.get(i));
            }
        }
        System.out.println(String.join(" ", TARGETS.keySet()));
    }

    /** Classes are instrumented as they load, which would otherwise count as one very slow input. */
    public static void fuzzerInitialize() throws Exception {
        target = TARGETS.get(System.getProperty("fuzz.target")).get();
        for (byte[] seed : target.seeds()) {
            target.check(seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.check(input);
    }
}
