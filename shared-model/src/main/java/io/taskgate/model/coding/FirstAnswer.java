package io.taskgate.model.coding;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Markup;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Turn;
import io.taskgate.model.text.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Turn 2, with its reasoning and its answer each read from wherever they really are.
 *
 * @param reasoning the whole block, tags included, as it is or will be once mended
 * @param answerText the answer as it was written, less any markup at its edges; empty when it is not text
 */
public record FirstAnswer(
        Turn turn,
        Placement placement,
        ThinkBlock think,
        String reasoning,
        String answerText,
        StructuredAnswer structure) {

    /** Where the reasoning and the answer were found. */
    public enum Placement {
        RIGHT,
        ANSWER_IN_REASONING,
        REASONING_IN_ANSWER,
        /** Text follows the block, and there is another answer too. Which to keep would be a guess. */
        TEXT_AFTER_REASONING
    }

    static FirstAnswer read(CodingTurn coding, TaskShape shape, int maxDepth) {
        Turn turn = coding.turn();
        Markup markup = shape.markup();
        ThinkBlock think = ThinkBlock.parse(turn.reasoning().text(), markup);
        boolean plain =
                coding.text().prefixes().isEmpty() && coding.text().fragments().isEmpty();
        String answer = plain ? turn.content().text() : coding.text().body();
        Placement placement = Placement.RIGHT;
        if (!think.tail().isEmpty()) {
            String whole = turn.content().isTextOrAbsent() ? rejoined(think.tail(), answer, maxDepth) : null;
            placement = whole == null ? Placement.TEXT_AFTER_REASONING : Placement.ANSWER_IN_REASONING;
            answer = whole == null ? answer : whole;
        } else if (think.isEmpty() && turn.reasoning().isTextOrAbsent() && ThinkBlock.opens(answer, markup)) {
            ThinkBlock inAnswer = ThinkBlock.parse(answer, markup);
            if (!inAnswer.tail().isEmpty() && inAnswer.strayTag() < 0) {
                placement = Placement.REASONING_IN_ANSWER;
                think = inAnswer;
                answer = inAnswer.tail();
            }
        }
        String written = placement == Placement.RIGHT ? turn.reasoning().text() : think.block();
        StructuredAnswer structure = turn.content().value() instanceof ObjectNode object
                ? AnswerReader.fromObject(object, shape)
                : AnswerReader.fromText(answer, shape, maxDepth);
        return new FirstAnswer(
                turn, placement, think, think.wellFormed() ? written : think.mended(markup), answer, structure);
    }

    /** Whether there is an answer to judge. Content that cannot be read beside text in the reasoning may be only a pointer to that. */
    public boolean hasAnswer() {
        return !(structure instanceof StructuredAnswer.Absent)
                && !(placement == Placement.TEXT_AFTER_REASONING && structure instanceof StructuredAnswer.Unreadable);
    }

    /** The field that holds the reasoning now. */
    public Field reasoningField() {
        return placement == Placement.REASONING_IN_ANSWER ? turn.content() : turn.reasoning();
    }

    /** The field that holds the answer now. */
    public Field answerField() {
        return placement == Placement.ANSWER_IN_REASONING ? turn.reasoning() : turn.content();
    }

    /** Changes the record so that the block and the answer, each as written, are in their own fields. */
    public void putInPlace() {
        turn.reasoning().set(think.block());
        turn.content().set(answerText);
    }

    /** The answer as it is, or as it will be once mended. */
    public String answer() {
        return structure instanceof StructuredAnswer.Parsed parsed ? parsed.text() : answerText;
    }

    /** The answer, when the content is empty, a copy of what follows the block, or the rest of the same JSON. */
    private static @Nullable String rejoined(String tail, String content, int maxDepth) {
        if (Texts.isBlank(content) || Texts.strip(content).equals(tail)) {
            return tail;
        }
        boolean oneValue = Json.read(tail + content, maxDepth) instanceof JsonReading.Read read
                && read.flaws().isEmpty();
        return oneValue ? tail + content : null;
    }
}
