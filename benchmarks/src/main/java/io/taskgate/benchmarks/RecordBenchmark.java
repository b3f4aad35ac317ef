package io.taskgate.benchmarks;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.validator.Inspection;
import io.taskgate.validator.rules.Intake;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** What one record costs, as a whole and in its largest parts. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the set-up.
public class RecordBenchmark extends PerRecord {
    @Param({"general", "coding-task"})
    public String profile;

    private Corpus corpus;

    @Setup
    public void load() throws IOException {
        corpus = new Corpus(profile);
    }

    @Benchmark
    public Intake parse() {
        return Corpus.parse(corpus.nextRaw());
    }

    /** With the reading of the turns, which it needs. */
    @Benchmark
    public Fingerprint fingerprint() {
        return Fingerprint.of(corpus.nextRecord());
    }

    @Benchmark
    public Inspection inspect() {
        return corpus.validator.inspect(corpus.nextRaw(), corpus.profile);
    }

    @Benchmark
    public String inspectAndWriteReport() {
        return Json.write(inspect().report().toJson());
    }
}
