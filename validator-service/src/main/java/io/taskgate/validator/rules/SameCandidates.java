package io.taskgate.validator.rules;

import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import io.taskgate.model.tokens.ChatMl;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

final class SameCandidates implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("chosen-equals-rejected", Category.PREFERENCE)
            .finds("Two answers of different rank that are the same, but for white space at their edges.")
            .why("The pair expresses no preference, and gives no gradient.")
            .example("chosen: Lime. rejected: Lime.", "chosen: Lime. rejected: Leek.")
            .advice("Generate another rejected answer, or drop the pair.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new SameCandidates());

    @Override
    public void check(Subject subject, Findings findings) {
        Map<List<Object>, Conversation.Candidate> byContent = new HashMap<>(0);
        for (Conversation.Candidate candidate : subject.conversation().candidates()) {
            List<Object> content = candidate.turns().stream()
                    .<Object>map(SameCandidates::content)
                    .toList();
            Conversation.Candidate first = byContent.putIfAbsent(content, candidate);
            if (first != null
                    && !first.label().equals(candidate.label())
                    && !candidate.turns().stream().allMatch(Turn::isEmpty)) {
                findings.add(
                                Remedy.REGENERATE,
                                candidate.path(),
                                "The " + candidate.label() + " answer is the same as the " + first.label() + " one")
                        .showingStartOf(candidate.turns().get(0).text());
            }
        }
    }

    private static Object content(Turn turn) {
        boolean onlyText = turn.parts().stream().allMatch(Part.Text.class::isInstance);
        return onlyText ? Texts.strip(ChatMl.body(turn)) : Fingerprint.of(List.of(turn));
    }

    @Override
    public List<String> requirements() {
        return List.of("Answers of different rank differ, and the preferred one is clearly better.");
    }
}
