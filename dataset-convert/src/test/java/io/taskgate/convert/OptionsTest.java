package io.taskgate.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.json.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    private static final String ALPACA = "{'system':'S','instruction':'Say {output} $1','input':'I','output':'O'}";

    @Test
    void perTurnMasksEarlierAnswers() {
        Conversion conversion = Records.convert(Records.TWO_ANSWERS, "messages", new ConvertOptions(true, null, true));

        Records.assertWrites(
                conversion,
                "{'id':'a-1','messages':[{'role':'user','content':'Q1'},{'role':'assistant','content':'A1'}]}",
                Records.TWO_ANSWERS.replace("'a'", "'a-2'").replace("'A1'", "'A1','weight':0"));
    }

    @Test
    void perTurnLosesNothingWhereThereAreNoMasks() {
        Conversion conversion = Records.convert(Records.TWO_ANSWERS, "trl", new ConvertOptions(true, null, true));

        assertThat(conversion.records()).hasSize(2);
        assertThat(conversion.losses()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"messages", "same"})
    void metadataCanBeDropped(String target) {
        String record = Records.CHAT.replaceFirst("\\{", "{'id':1,'topic':'x',");

        Records.assertWrites(Records.convert(record, target, new ConvertOptions(false, null, false)), Records.CHAT);
    }

    static Stream<Arguments> templates() {
        return Stream.of(
                argumentSet(
                        "record text is not expanded",
                        "{system}|{prompt}|{response}</s>",
                        "S|Say {output} $1\nI|",
                        "O</s>",
                        List.of()),
                argumentSet(
                        "other braces are text",
                        "{{x}} {\"a\": 1} {instruction}:",
                        "{x} {\"a\": 1} Say {output} $1:",
                        "O",
                        List.of("system prompts", "inputs")),
                argumentSet(
                        "ChatML",
                        "chatml",
                        "<|im_start|>system\nS<|im_end|>\n<|im_start|>user\nSay {output} $1\nI<|im_end|>\n<|im_start|>assistant\n",
                        "O<|im_end|>\n",
                        List.of()),
                argumentSet(
                        "Alpaca",
                        "alpaca",
                        "S\n\nBelow is an instruction that describes a task, paired with an input that provides further context. Write a"
                                + " response that appropriately completes the request.\n\n### Instruction:\nSay {output} $1\n\n### Input:\nI\n\n### Response:\n",
                        "O",
                        List.of()));
    }

    @ParameterizedTest
    @MethodSource("templates")
    void aTemplateSplitsAtTheAnswer(String template, String prompt, String completion, List<String> losses) {
        Conversion conversion = Records.convert(ALPACA, "prompt-completion", new ConvertOptions(false, template, true));

        assertThat(conversion.records())
                .containsExactly(Json.object().put("prompt", prompt).put("completion", completion));
        assertThat(conversion.losses()).containsExactlyElementsOf(losses);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                argumentSet("an unknown slot", Target.TEXT, false, "{prompt}{ouput}", "Did you mean output?"),
                argumentSet("no question", Target.TEXT, false, "{output}", "needs a {prompt}"),
                argumentSet("two answers", Target.TEXT, false, "{prompt}{output}{response}", "2 slots for the answer"),
                argumentSet("a template for messages", Target.MESSAGES, false, "chatml", "not to messages"),
                argumentSet("turns of a pair", Target.KTO, true, null, "not kto"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void unsuitableOptionsAreRefused(Target target, boolean perTurn, @Nullable String template, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Converter(target, new ConvertOptions(perTurn, template, true)))
                .withMessageContaining(message);
    }
}
