package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class BrokenEncoding implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("broken-encoding", Category.TEXT_QUALITY)
            .warning()
            .finds(
                    "Signs that a text was decoded wrongly: the replacement character, UTF-8 read as Windows-1252, or a NUL.")
            .why("The model learns to write the garbled characters.")
            .example("Itâ€™s a cafÃ©.", "It’s a café.")
            .advice("Read the source again with its right encoding.")
            .forAnyProfile(settings -> new BrokenEncoding());

    private static final String FIRST_SIGNS = "\0\uFFFDÃÂâð";
    private static final Pattern GARBLED = Pattern.compile("[\\uFFFD\\x00]|[ÃÂ][\\u0080-\\u00BF]|â€.|ðŸ.");

    @Override
    public void check(Subject subject, Findings findings) {
        for (Passage passage : subject.passages()) {
            String text = passage.text();
            if (!Texts.hasAny(text, passage.sketch().isExact() ? "\0" : FIRST_SIGNS)) {
                continue;
            }
            for (int at = 0; at < text.length(); at++) {
                char c = text.charAt(at);
                if ((c == 0 || c >= 'Â') && FIRST_SIGNS.indexOf(c) >= 0) {
                    Matcher sign = GARBLED.matcher(text).region(at, text.length());
                    if (sign.lookingAt()) {
                        findings.add(Remedy.REGENERATE, passage.path(), passage.place() + " has garbled characters")
                                .showing(text, at, sign.end());
                        break;
                    }
                }
            }
        }
    }
}
