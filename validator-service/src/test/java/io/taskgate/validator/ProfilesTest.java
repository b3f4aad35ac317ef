package io.taskgate.validator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.SampleTasks;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.profile.ProfileException;
import io.taskgate.model.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProfilesTest {
    @TempDir
    Path directory;

    static Stream<Arguments> aShortProfileChangesAGate() {
        return Stream.of(
                argumentSet(
                        "a seventh key",
                        "task: {answer: {documentation: text}}",
                        SampleTasks.code(300),
                        "R answer-keys"),
                argumentSet(
                        "a key fewer",
                        "task: {answer: {usage_examples: null}}",
                        SampleTasks.code(300),
                        "R answer-keys"),
                argumentSet("fewer lines", "rules: {code-too-short: {min_lines: 250}}", SampleTasks.code(250), ""),
                argumentSet(
                        "a header",
                        "rules: {code-header-missing: {key: executable_code, text: SPDX}}",
                        SampleTasks.code(300),
                        "R code-header-missing"),
                argumentSet(
                        "a header that is there",
                        "rules: {code-header-missing: {key: executable_code, text: SPDX}}",
                        "# SPDX\n" + SampleTasks.code(300),
                        ""),
                argumentSet("a rule off", "rules: {code-too-short: off}", SampleTasks.code(250), ""),
                argumentSet(
                        "a warning keeps its parameters",
                        "rules: {code-too-short: warning}",
                        SampleTasks.code(250),
                        "W code-too-short"),
                argumentSet(
                        "a phrase added",
                        "rules: {banned-phrase: {phrases: {add: [kPa]}}}",
                        SampleTasks.code(300),
                        "R banned-phrase"),
                argumentSet(
                        "a phrase removed",
                        "rules: {banned-phrase: {phrases: {remove: [this task]}}}",
                        "# this task\n" + SampleTasks.code(300),
                        ""),
                argumentSet(
                        "a pattern that overflows",
                        "rules: {diagram-missing: {key: executable_code, pattern: '(.|\\n)*§'}}",
                        SampleTasks.code(9_000),
                        "U check-failed"));
    }

    @ParameterizedTest
    @MethodSource
    void aShortProfileChangesAGate(String yaml, String code, String expected) throws IOException {
        Profile profile = profile("team", "extends: coding-task\n" + yaml);

        Report report = Checks.check(SampleTasks.with(1, SampleTasks.part("executable_code", old -> code)), profile);

        assertThat(Checks.summary(report)).isEqualTo(expected);
        assertThat(report.profile()).isEqualTo("team");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rulez: {}                                       | team.yaml:2: unknown key "rulez". Did you mean rules?
            rules: {code-to-short: off}                     | team.yaml:2: unknown rule "code-to-short". Did you mean code-too-short?
            rules: {code-too-short: {min_line: 1}}          | Did you mean min_lines?
            rules: {code-too-short: {min_lines: many}}      | min_lines must be a whole number
            rules: {code-too-short: {key: executable}}      | key cannot be "executable"
            rules: {padding: warn}                          | Choose from: error, warning, off.
            rules: {json-syntax: off}                       | a profile cannot change it
            rules: {placeholder-turn: {patterns: ['(']}}    | is not a regular expression
            rules: {code-header-missing: error}             | key is missing
            unsafe_fixes: [banned-phrases]                  | Did you mean banned-phrase?
            task: {turns: 5}                                | turns must be even
            task: {defaults: {sumary: x}}                   | Did you mean summary?
            version: 2                                      | version 1 only
            rules: [a                                       | not valid YAML
            """)
    void aMistakeNamesItsPlaceAndSuggestsTheCure(String yaml, String message) {
        assertThatThrownBy(() -> Checks.VALIDATOR.prepare(profile("team", "extends: coding-task\n" + yaml)))
                .isInstanceOf(ProfileException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aProfileCannotExtendItself() {
        assertThatThrownBy(() -> profile("team", "extends: team")).hasMessageContaining("extends or chooses itself");
    }

    @Test
    void aNameCannotReachAFileOutsideTheDirectory() throws IOException {
        profile("outside", "extends: general");
        ProfileCatalog catalog = new ProfileCatalog(Files.createDirectory(directory.resolve("inner")));

        assertThatThrownBy(() -> catalog.get("../outside")).hasMessageStartingWith("unknown profile");
    }

    @Test
    void aProfileNamedLikeABuiltInOneReplacesItAlsoForAuto() throws IOException {
        profile("coding-task", "extends: coding-task\nrules: {code-too-short: {min_lines: 999}}");

        assertThat(Checks.summary(Checks.check(SampleTasks.clean(1), new ProfileCatalog(directory).get("auto"))))
                .isEqualTo("R code-too-short");
    }

    @Test
    void theHashFollowsSettingsAndNotLayout() throws IOException {
        String hash = profile("a", "extends: coding-task\nmax_attempts: 2").hash();

        assertThat(profile("b", "\uFEFF# note\r\nextends: 'coding-task'\r\nmax_attempts:   2\r\n")
                        .hash())
                .isEqualTo(hash);
        assertThat(profile("c", "extends: coding-task\nmax_attempts: 1").hash()).isNotEqualTo(hash);
    }

    private Profile profile(String name, String yaml) throws IOException {
        Files.writeString(directory.resolve(name + ".yaml"), yaml);
        return new ProfileCatalog(directory).get(name);
    }
}
