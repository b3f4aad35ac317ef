package io.taskgate.validator.rules;

import java.util.List;
import java.util.Optional;

/** Every rule, in the order in which they run and are listed. */
public final class Rules {
    private static final List<RuleDefinition> ALL = List.of(
            IntakeRules.TOO_LARGE,
            IntakeRules.TOO_DEEP,
            IntakeRules.NOT_TEXT,
            IntakeRules.GUESSED_ENCODING,
            IntakeRules.EMPTY_RECORD,
            IntakeRules.JSON_SYNTAX,
            IntakeRules.NOT_AN_OBJECT,
            IntakeRules.SEVERAL_RECORDS,
            IntakeRules.UNKNOWN_PROFILE,
            IntakeRules.BAD_DATASET_NAME,
            IntakeRules.CHECK_FAILED,
            UnknownFormat.DEFINITION,
            FileWrapping.DEFINITION,
            MisspeltKey.DEFINITION,
            MissingField.DEFINITION,
            WrongType.DEFINITION,
            TurnCount.DEFINITION,
            UnknownRole.DEFINITION,
            RoleAlias.DEFINITION,
            RoleOrder.DEFINITION,
            EmptyTurn.DEFINITION,
            PlaceholderTurn.DEFINITION,
            FollowUpReasoning.DEFINITION,
            TurnPrefixMissing.DEFINITION,
            AnswerInReasoning.DEFINITION,
            ReasoningInAnswer.DEFINITION,
            ReasoningTooShort.DEFINITION,
            AnswerTooShort.DEFINITION,
            CodeTooShort.DEFINITION,
            PlaceholderText.DEFINITION,
            Padding.DEFINITION,
            AnswerNotJson.DEFINITION,
            AnswerKeys.DEFINITION,
            IncompleteRequirement.DEFINITION,
            RepeatedRequirement.DEFINITION,
            TooFewTestCriteria.DEFINITION,
            DiagramMissing.DEFINITION,
            CodeHeaderMissing.DEFINITION,
            ThinkTags.DEFINITION,
            StepMissing.DEFINITION,
            BannedPhrase.DEFINITION,
            DoubledTurnPrefix.DEFINITION,
            AssistantTurnPrefix.DEFINITION,
            KeyFragment.DEFINITION,
            TemplateEcho.DEFINITION,
            Duplicate.DEFINITION);

    private Rules() {}

    public static List<RuleDefinition> all() {
        return ALL;
    }

    public static Optional<RuleDefinition> find(String id) {
        return ALL.stream().filter(rule -> rule.id().equals(id)).findFirst();
    }
}
