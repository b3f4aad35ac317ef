package io.taskgate.repair.fixes;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.coding.StructuredAnswer;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.text.PhraseMatcher;
import java.util.function.UnaryOperator;

/** Unsafe, because the sentence around a replaced phrase may no longer make sense. */
final class ReplaceBannedPhrases implements Fix {
    @Override
    public String rule() {
        return "banned-phrase";
    }

    @Override
    public boolean isUnsafe() {
        return true;
    }

    @Override
    public void apply(TaskRecord record) {
        Setting table = record.profile().rules().get(rule()).get("replacements");
        PhraseMatcher matcher = new PhraseMatcher(table.members().keySet());
        UnaryOperator<String> replace = text -> replaced(text, matcher, table);
        record.codingTask().firstAnswer().ifPresent(first -> {
            Field reasoning = first.turn().reasoning();
            if (reasoning.value().isTextual()) {
                reasoning.set(replace.apply(reasoning.text()));
            }
            if (first.placement() == FirstAnswer.Placement.RIGHT
                    && first.structure() instanceof StructuredAnswer.Parsed parsed) {
                JsonNode parts = Json.mapStrings(parsed.parts(), replace);
                if (!parts.equals(parsed.parts())) {
                    first.answerField().set(Json.writeIndented(parts));
                }
            }
        });
    }

    private static String replaced(String text, PhraseMatcher matcher, Setting table) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (PhraseMatcher.Match match : matcher.findAll(text)) {
            String words = table.get(match.phrase()).text();
            boolean capital = !words.isEmpty() && Character.isUpperCase(text.charAt(match.start()));
            result.append(text, copied, match.start());
            result.append(capital ? Character.toUpperCase(words.charAt(0)) + words.substring(1) : words);
            copied = match.end();
        }
        return result.append(text, copied, text.length()).toString();
    }
}
