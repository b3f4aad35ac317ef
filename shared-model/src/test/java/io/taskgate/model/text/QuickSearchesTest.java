package io.taskgate.model.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.RandomTexts;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The searches that skip most of a text must find a thing wherever it stands. */
class QuickSearchesTest {
    @ParameterizedTest
    @ValueSource(strings = {"a", "etc.", "as an AI", "I'm sorry, but I can't", "meta-strategy", "déjà vu", "作为一个语言模型"})
    void aPhraseIsFoundAtAnyPlaceInAnyCaseAndSpacing(String phrase) {
        PhraseMatcher matcher = new PhraseMatcher(List.of(phrase));
        for (String space : List.of(" ", "\n", " \t\r\n         ", "\u00A0\u200B")) {
            String written = phrase.toUpperCase(Locale.ROOT)
                    .replace(" ", space)
                    .replace('\'', '’')
                    .replace('-', '\u2011');
            for (int lead = 0; lead < 20; lead++) {
                for (String tail : List.of("", "; so", "; 🚗 went on")) {
                    assertThat(matcher.findAll("#".repeat(lead) + written + tail))
                            .containsExactly(new PhraseMatcher.Match(phrase, lead, lead + written.length()));
                }
            }
        }
    }

    @Test
    void phrasesAreFoundWhereAPatternFindsThem() {
        PhraseMatcher matcher = new PhraseMatcher(List.of("this task", "the text states", "the text", "task force"));
        Pattern plain = Pattern.compile("(?i)\\b(this\\s+task|the\\s+text\\s+states|the\\s+text|task\\s+force)\\b");

        long found = RandomTexts.of(
                        4, 5_000, 25, "this ", "TASK", "the ", "text ", "states", " force", " ", "\n", "x", ",")
                .mapToLong(text -> {
                    List<Integer> ends =
                            plain.matcher(text).results().map(MatchResult::end).toList();
                    assertThat(matcher.findAll(text).stream().map(PhraseMatcher.Match::end))
                            .as(text)
                            .isEqualTo(ends);
                    return ends.size();
                })
                .sum();
        assertThat(found).isGreaterThan(500);
    }

    @Test
    void halfOfASurrogatePairIsToldFromAQuestionMarkAtAnyPlace() {
        for (int lead = 0; lead < 20; lead++) {
            String before = "a".repeat(lead);
            String after = "b".repeat(19 - lead);
            assertThat(new Sketch(before + "?" + after).isExact()).isTrue();
            assertThat(new Sketch(before + "\uD83D" + after).isExact()).isFalse();
        }
    }

    @Test
    void theShortestSecretIsFoundAtAnyPlace() {
        String key = "AKIA" + "Q7".repeat(8);
        for (int lead = 0; lead < 17; lead++) {
            assertThat(Secrets.find(" ".repeat(lead) + key))
                    .containsExactly(new Secrets.Secret("an AWS access key", lead, lead + 20));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"123-45-6789", "+44 20 7946 0958", "(415) 867-5309", "4111111111111111"})
    void aNumberIsFoundAtAnyPlace(String number) {
        for (int lead = 0; lead < 17; lead++) {
            String before = "é".repeat(lead) + ":";
            assertThat(PersonalData.find(before + number + "; 1 - 2 - 3 - 4; " + number))
                    .extracting(Secrets.Secret::start)
                    .containsExactly(before.length(), before.length() + number.length() + 17);
        }
        assertThat(PersonalData.find("x" + number + "x")).isEmpty();
    }

    @Test
    void aShortPhoneNumberCountsOnlyBesideALongNumber() {
        assertThat(PersonalData.find("Ring +47 22 12 34.")).isEmpty();
        assertThat(PersonalData.find("Ring +47 22 12 34. Order 123456789."))
                .containsExactly(new Secrets.Secret("a phone number", 5, 17));
    }

    @Test
    void linesAreThoseThatTheLibraryGives() {
        RandomTexts.of(5, 2_000, 12, "a", " ", "\n", "\r", "\r\n", "```").forEach(text -> {
            List<Line> lines = Line.split(text);
            assertThat(lines.stream().map(Line::text)).isEqualTo(text.lines().toList());
            assertThat(lines.stream().map(line -> Texts.lineAt(text, line.start())))
                    .isEqualTo(IntStream.rangeClosed(1, lines.size()).boxed().toList());
        });
    }
}
