package io.taskgate.validator.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.RandomTexts;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.Sketch;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick look may only save time: each is held against the plain search that it stands before. */
class QuickLooksTest {
    @Test
    void noRunOfWordsIsOverlookedAndFewAreImagined() {
        RepeatedWords full = new RepeatedWords(3, 3);
        WordEchoes quick = new WordEchoes(3, 3);
        List<String> texts = RandomTexts.of(
                        7, 10_000, 45, "a ", "A, ", "b\n", "é ", "É ", "漢", "interesting ", "x", "_", "🚗")
                .toList();

        List<String> withRuns = texts.stream()
                .filter(text -> full.find(Line.split(text), line -> true).isPresent())
                .toList();
        List<String> suspected = texts.stream()
                .filter(text -> quick.mayBeIn(new Sketch(text), 0, text.length()))
                .toList();

        assertThat(withRuns).hasSizeGreaterThan(1_000);
        assertThat(suspected).containsSubsequence(withRuns).hasSizeLessThan(withRuns.size() * 5 / 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\(a",
                "(?m)^\\W{0,3}\\(",
                "\\A\\W*a\\z",
                "\\bb\\(",
                "\\Ba ",
                "(?<=ab)\\(",
                "(?<!b)a\\(",
                "(?!^)a$",
                "(?m)^$",
                "(?m)$\\s\\(",
                "(?iu)É\\(",
                "\\Gb",
                "(a)\\1\\R",
                "[^a ]{3}"
            })
    void aPatternIsFoundWhereItsOwnSearchFindsIt(String regex) {
        Pattern pattern = Pattern.compile(regex);
        PatternSearch search = new PatternSearch(List.of(Pattern.compile("never"), pattern));

        long found = RandomTexts.of(8, 3_000, 8, "a", "b", "(", " ", "\n", "\r", "_", "é", "🚗")
                .filter(text -> {
                    Optional<Integer> start =
                            pattern.matcher(text).results().findFirst().map(MatchResult::start);
                    assertThat(search.find(text).map(MatchResult::start))
                            .as(text)
                            .isEqualTo(start);
                    return start.isPresent();
                })
                .count();
        assertThat(found).isPositive();
    }

    @Test
    void everyOneOfManyPatternsIsTried() {
        List<Pattern> patterns = Stream.concat(Collections.nCopies(40, "never").stream(), Stream.of("last"))
                .map(Pattern::compile)
                .toList();

        assertThat(new PatternSearch(patterns).find("the last").map(MatchResult::start))
                .contains(4);
    }

    @Test
    void aTagIsFoundWhereItsPatternFindsIt() {
        Pattern pattern = Pattern.compile("<[|｜](?!ab)\\w{1,3}[|｜]>|<<S>>|<a$");
        TagPattern tags = new TagPattern(pattern);

        long found = RandomTexts.of(9, 10_000, 9, "<", "<|", "｜", "|>", "a", "b", "S>>", "1")
                .filter(text -> {
                    Matcher plain = pattern.matcher(text);
                    String first = plain.find() ? plain.group() : null;
                    assertThat(tags.find(text)).as(text).isEqualTo(first);
                    return first != null;
                })
                .count();
        assertThat(found).isGreaterThan(100);
    }
}
