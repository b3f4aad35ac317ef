package io.taskgate.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.report.AppliedFix;
import io.taskgate.model.report.Finding;
import io.taskgate.model.report.Remedy;
import io.taskgate.repair.fixes.Fixes;
import io.taskgate.validator.rules.RuleDefinition;
import io.taskgate.validator.rules.Rules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The laws that every fix is held to. */
class FixLawsTest {
    private static final String FAULTS = "io.taskgate.repair.Faults#all";
    private static final ObjectNode CLEAN = SampleTasks.clean(1);

    @Test
    void everyFixIsDocumentedAndHasFaultsToBeTriedOn() {
        List<String> documented = Rules.all().stream()
                .filter(rule -> rule.doc().fix() != null)
                .map(RuleDefinition::id)
                .toList();

        assertThat(Repairer.fixableRules()).containsExactlyInAnyOrderElementsOf(documented);
        assertThat(Faults.all()).map(Fault::rule).containsAll(documented);
        assertThat(Fixes.all())
                .allMatch(fix -> fix.isUnsafe()
                        == Rules.find(fix.rule()).orElseThrow().doc().unsafeFix());
    }

    @ParameterizedTest
    @MethodSource(FAULTS)
    void removesItsFindingWhichIsTheOnlyOne(Fault fault) {
        RawRecord spoilt = fault.spoil(CLEAN);

        Repair repair = fix(fault, spoilt.payload());

        assertThat(Bench.check(spoilt, fault.profile()).findings())
                .isNotEmpty()
                .allMatch(finding -> finding.rule().equals(fault.rule()) && finding.remedy() == Remedy.LOCAL_FIX);
        assertThat(repair.fixes()).map(AppliedFix::rule).containsExactly(fault.rule());
        assertThat(Bench.check(spoilt.revised(repair.text()), fault.profile()).findings())
                .noneMatch(finding -> finding.rule().equals(fault.rule()));
    }

    @ParameterizedTest
    @MethodSource(FAULTS)
    void isIdempotent(Fault fault) {
        Payload once = fix(fault, fault.spoil(CLEAN).payload()).text();

        assertThat(fix(fault, once).text().text()).isEqualTo(once.text());
    }

    @ParameterizedTest
    @MethodSource(FAULTS)
    void addsAndLosesNoContent(Fault fault) {
        Payload repaired = fix(fault, fault.spoil(CLEAN).payload()).text();

        assertThat(Bench.meaning(repaired.text()))
                .isEqualTo(Bench.meaning(Json.write(SampleTasks.with(1, fault.expected()))));
    }

    @ParameterizedTest
    @MethodSource("io.taskgate.repair.Repairer#fixableRules")
    void leavesACleanRecordAlone(String rule) {
        Payload clean = Payload.of(Json.writeIndented(CLEAN));

        assertThat(Bench.REPAIRER
                        .repair(Bench.record(clean), Set.of(rule), Bench.PROFILE)
                        .text())
                .isSameAs(clean);
    }

    static Stream<String> rulesOfAnyFormat() {
        return Repairer.fixableRules().stream()
                .filter(rule -> Rules.find(rule).orElseThrow().use() != RuleDefinition.Use.CODING_TASKS);
    }

    @ParameterizedTest
    @MethodSource("rulesOfAnyFormat")
    void leavesACleanChatAlone(String rule) {
        Payload clean = Payload.of(SampleChats.json(SampleChats.withTool(
                SampleChats.SCHEMA, SampleChats.ASK, SampleChats.CALL, SampleChats.RESULT, SampleChats.ANSWER)));

        Repair repair = Bench.REPAIRER.repair(
                Bench.record(clean),
                Set.of(rule),
                ProfileCatalog.builtIn().get("openai").withAllUnsafeFixes());

        assertThat(repair.text()).isSameAs(clean);
    }

    @Test
    void keepsUnknownFieldsKeyOrderAndTheSpellingOfNumbers() {
        String clean = Json.write(CLEAN)
                .replaceFirst("\\{", "{\"z\":{\"b\":1.50,\"a\":1E3,\"big\":123456789012345678901234567890},");

        RawRecord repaired = Bench.settle(
                new RawRecord(Payload.of(clean.replace("\"summary\"", "\"Summary\"")), new Source("a", 1, 1)));

        assertThat(repaired.payload().text()).isEqualTo(clean);
    }

    @Test
    void anUnsafeFixRunsOnlyWhereItIsAllowed(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(
                directory.resolve("p.yaml"), Bench.PROFILE.yaml().replace("unsafe_fixes: [banned-phrase]", ""));
        Profile profile = ProfileCatalog.builtIn().getOrRead(file.toString());
        Payload spoilt = Bench.record(SampleTasks.with(1, SampleTasks.thinking(" The document says so.")))
                .payload();

        assertThat(Bench.REPAIRER
                        .repair(Bench.record(spoilt), Set.of("banned-phrase"), profile)
                        .fixes())
                .isEmpty();
        assertThat(Bench.REPAIRER
                        .repair(Bench.record(spoilt), Set.of("banned-phrase"), profile.withAllUnsafeFixes())
                        .fixes())
                .containsExactly(new AppliedFix("banned-phrase", true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Formal Requirements | A note that is no part.
            Architecture        | A paragraph after the requirements.
            Usage Examples      | A remark after the code.
            executable_code     | ## Notes
            TEST CRITERIA       | ## Usage
            """)
    void markdownWithTextLeftOverGoesToAModel(String before, String extra) {
        ObjectNode task = SampleTasks.with(
                1,
                Faults.markdown("## %s", "- %s: %s\n  - Pass: %s", "- ")
                        .andThen(SampleTasks.content(
                                2,
                                old -> old.replace(
                                        before,
                                        extra + (extra.startsWith("#") ? "\n\nMore." : "") + "\n\n## " + before))));

        assertThat(Bench.check(Bench.record(task)).findings())
                .map(Finding::rule, Finding::remedy)
                .containsExactly(tuple("answer-not-json", Remedy.REGENERATE));
    }

    private static Repair fix(Fault fault, Payload text) {
        return Bench.REPAIRER.repair(Bench.record(text), Set.of(fault.rule()), fault.profile());
    }
}
