package io.taskgate.benchmarks;

import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.validator.rules.Findings;
import io.taskgate.validator.rules.RuleSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * What one rule costs on a parsed record. That includes reading the turns and whatever else it would share with other
 * rules; a rule that scans no text, such as {@code turn-count} or {@code unknown-format}, shows how much that is.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls the set-up.
public class RuleBenchmark extends PerRecord {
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
