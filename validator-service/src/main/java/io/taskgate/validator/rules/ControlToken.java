package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Tools;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

final class ControlToken implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("control-token", Category.TEXT_QUALITY)
            .finds(
                    "A chat template's control token in a turn, a call or a tool. Tags that datasets use on purpose, such as `<think>`, `<tool_call>` and `<|begin_of_thought|>`, are none. In a plain `text` record, which may be rendered already, it only warns.")
            .why("The tokenizer takes it for the end of a turn, or refuses the record.")
            .example("Paris.<|im_end|>", "Paris.")
            .advice("Take the token out, and let the trainer apply the template.")
            .parameter("tokens", "Tokens, matched exactly")
            .parameter("pattern", "A regular expression for other tokens, tried at each `<`")
            .parameter(
                    "unless_paired", "Names of tags that are tokens, unless they open and close in mid-text as in HTML")
            .forAnyProfile(ControlToken::new);

    private final List<String> tokens;
    private final String tokenStarts;
    private final TagPattern pattern;
    private final List<String> unlessPaired;

    private ControlToken(RuleSettings settings) {
        tokens = settings.get("tokens").texts().stream()
                .filter(token -> !token.isEmpty())
                .toList();
        tokenStarts =
                tokens.stream().map(token -> token.substring(0, 1)).distinct().collect(joining());
        pattern = new TagPattern(settings.get("pattern").pattern(0));
        unlessPaired = settings.get("unless_paired").texts();
    }

    @Override
    public void check(Subject subject, Findings findings) {
        Remedy remedy = subject.record().format() == Format.TEXT ? Remedy.WARNING : Remedy.REGENERATE;
        for (Passage passage : subject.passages()) {
            check(passage.text(), passage.path(), passage::place, remedy, findings);
        }
        Tools tools = subject.conversation().tools();
        for (Tools.Tool tool : tools.inSystemPrompt() ? List.<Tools.Tool>of() : tools.list()) {
            for (String text : Json.strings(tool.definition())) {
                check(text, tool.path(), () -> "The tool " + Texts.quote(tool.name()), remedy, findings);
            }
        }
        for (CheckedCall checked : subject.calls()) {
            if (checked.call().style() != Part.Call.Style.INLINE) {
                for (String text : Json.strings(checked.call().argumentValues())) {
                    check(text, checked.argumentsPath(), checked::label, remedy, findings);
                }
            }
        }
    }

    private void check(String text, String path, Supplier<String> place, Remedy remedy, Findings findings) {
        String token = find(text);
        if (token != null) {
            int at = text.indexOf(token);
            findings.add(remedy, path, place.get() + " holds the control token " + token)
                    .showing(text, at, at + token.length());
        }
    }

    private @Nullable String find(String text) {
        for (String token : Texts.hasAny(text, tokenStarts) ? tokens : List.<String>of()) {
            if (text.contains(token)) {
                return token;
            }
        }
        int first = text.indexOf('<');
        if (first < 0) {
            return null;
        }
        String tag = pattern.find(text);
        if (tag != null) {
            return tag;
        }
        boolean mayHaveTag = first == Texts.skipSpace(text, 0) || text.contains("</");
        for (String name : mayHaveTag ? unlessPaired : List.<String>of()) {
            String open = "<" + name + ">";
            String close = "</" + name + ">";
            if (text.startsWith(open, Texts.skipSpace(text, 0))) {
                return open;
            }
            if (text.contains(close) && !text.contains(open) && !text.contains("<" + name + " ")) {
                return close;
            }
        }
        return null;
    }

    @Override
    public List<String> requirements() {
        return List.of("No text holds a chat template's control tokens, such as <|im_end|> or [INST].");
    }
}
