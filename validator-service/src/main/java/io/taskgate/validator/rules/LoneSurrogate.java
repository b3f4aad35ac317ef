package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.report.Remedy;
import java.util.HexFormat;
import java.util.function.BiConsumer;

final class LoneSurrogate implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("lone-surrogate", Category.TEXT_QUALITY)
            .finds("Half of a UTF-16 pair, anywhere in the record.")
            .why("It cannot be encoded as UTF-8, so Arrow and most tokenizers stop at it.")
            .example("\"Well done \\ud83d\"", "\"Well done \\ud83d\\udc4d\"")
            .advice("Something cut the text in the middle of an emoji; take it from its source again.")
            .forAnyProfile(settings -> new LoneSurrogate());

    @Override
    public void check(Subject subject, Findings findings) {
        // UTF-8 cannot hold one, so it can only have come from an escape.
        String source = subject.source();
        if (!source.contains("\\u") || (!source.contains("\\ud") && !source.contains("\\uD"))) {
            return;
        }
        BiConsumer<String, String> check = (path, text) -> {
            for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
                if (Character.getType(text.codePointAt(at)) == Character.SURROGATE) {
                    findings.add(
                                    Remedy.REGENERATE,
                                    path,
                                    "The text holds the lone surrogate \\u"
                                            + HexFormat.of().toHexDigits(text.charAt(at)))
                            .showing(text, at, at + 1);
                    return;
                }
            }
        };
        Json.forEachString(subject.record().root(), "", check);
        for (CheckedCall checked : subject.calls()) {
            if (subject.record().root().at(checked.argumentsPath()).asText().contains("\\u")) {
                Json.strings(checked.call().argumentValues())
                        .forEach(text -> check.accept(checked.argumentsPath(), text));
            }
        }
    }
}
