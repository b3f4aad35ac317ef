package io.taskgate.benchmarks;

import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.validator.rules.Findings;
import io.taskgate.validator.rules.RuleSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What one rule costs on a parsed record. That includes reading the turns and whatever else it would share with other
 * rules; a rule that scans no text, such as {@code turn-count} or {@code unknown-format}, shows how much that is.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the set-up.
public class RuleBenchmark {
    /** Any rule of the general profile is timed on chats, and any other on coding tasks. */
    @Param({
        "unknown-format",
        "control-token",
        "refusal-boilerplate",
        "looping-text",
        "secret",
        "personal-data",
        "turn-count",
        "banned-phrase",
        "padding",
        "placeholder-text",
        "placeholder-turn",
        "step-missing",
        "template-echo"
    })
    public String rule;

    private Corpus corpus;
    private RuleSet rules;

    @Setup
    public void load() throws IOException {
        String base = rulesOf("general").contains(rule) ? "general" : "coding-task";
        if (!rulesOf(base).contains(rule)) {
            throw new IllegalArgumentException("Neither default profile has the rule " + rule);
        }
        corpus = new Corpus(base);
        StringBuilder alone = new StringBuilder("extends: " + base + "\nrules:\n");
        rulesOf(base).stream()
                .filter(other -> !other.equals(rule))
                .forEach(other -> alone.append("  " + other + ": off\n"));
        Path file = Files.writeString(Path.of(System.getProperty("corpus", ""), "one-rule.yaml"), alone);
        rules = new RuleSet(ProfileCatalog.builtIn().getOrRead(file.toString()));
    }

    private static Set<String> rulesOf(String profile) {
        return ProfileCatalog.builtIn().get(profile).rules().members().keySet();
    }

    @Benchmark
    public Findings check() {
        Findings findings = new Findings();
        rules.check(corpus.nextSubject(), findings);
        return findings;
    }
}
