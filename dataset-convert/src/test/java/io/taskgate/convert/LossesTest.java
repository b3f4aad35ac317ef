package io.taskgate.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossesTest {
    private static String answering(String members) {
        return "{'messages':[{'role':'user','content':'Q'},{'role':'assistant','content':'A'," + members + "}]}";
    }

    static Stream<Arguments> losses() {
        return Stream.of(
                argumentSet(
                        "tools in Alpaca", Records.PARALLEL, "alpaca", 1, List.of("tool calls", "tool definitions")),
                argumentSet(
                        "tools beside id and messages",
                        Records.PARALLEL,
                        "id-messages",
                        1,
                        List.of("tool definitions")),
                argumentSet("an answered call between tags", """
                        {'conversations':[{'from':'human','value':'Q'},{'from':'gpt','value':'<tool_call>{\\'name\\':\\'now\\'}</tool_call>'},
                          {'from':'tool','value':'1'},{'from':'gpt','value':'A'}]}""", "messages", 1, List.of("tool call tags in text")),
                argumentSet("reasoning", answering("'thinking':'Hm'"), "messages", 1, List.of("reasoning")),
                argumentSet("a name", answering("'name':'Al'"), "sharegpt", 1, List.of("speaker names")),
                argumentSet("a fractional weight", answering("'weight':0.5"), "messages", 1, List.of("loss weights")),
                argumentSet(
                        "a turn's own field", answering("'mood':'calm'"), "trl", 1, List.of("extra fields of turns")),
                argumentSet(
                        "a mask",
                        Records.TWO_ANSWERS.replace("'A1'", "'A1','weight':0"),
                        "trl",
                        1,
                        List.of("loss masks")),
                argumentSet(
                        "only masked answers", answering("'weight':0"), "trl", 0, List.of("records with no answer")),
                argumentSet(
                        "a video",
                        "{'prompt':'<video>?','completion':'A','videos':['v.mp4']}",
                        "messages",
                        1,
                        List.of("media")),
                argumentSet("history", Records.TWO_ANSWERS, "prompt-completion", 1, List.of("earlier turns")),
                argumentSet("a pair", Records.PAIR, "messages", 1, List.of("rejected answers")),
                argumentSet("a rubric item as pairs", Records.RUBRIC, "dpo", 2, List.of("scores")),
                argumentSet("no pair", Records.CHAT, "dpo", 0, List.of("records with no chosen and rejected pair")),
                argumentSet(
                        "no label is invented", Records.CHAT, "kto", 0, List.of("records with no preference label")),
                argumentSet(
                        "no rubric is invented",
                        Records.CHAT,
                        "rubric",
                        0,
                        List.of("records that are not rubric items")),
                argumentSet(
                        "no task is invented",
                        Records.CHAT,
                        "coding-task",
                        0,
                        List.of("records that are not coding tasks")),
                argumentSet("plain text", "{'text':'Once'}", "messages", 0, List.of("records with no messages")),
                argumentSet("a malformed record", "{'messages':3}", "messages", 0, List.of("malformed records")),
                argumentSet(
                        "broken arguments",
                        answering("'tool_calls':[{'function':{'name':'f','arguments':'{\\'a'}}]"),
                        "trl",
                        0,
                        List.of("malformed tool calls")),
                argumentSet(
                        "one result for two calls",
                        Records.PARALLEL.replace("</tool_response>", ""),
                        "messages",
                        0,
                        List.of("merged tool results that cannot be split")),
                argumentSet(
                        "two questions running",
                        Records.TWO_ANSWERS.replace("'assistant','content':'A1'", "'user','content':'x'"),
                        "sharegpt",
                        0,
                        List.of("records whose turns do not alternate")));
    }

    @ParameterizedTest
    @MethodSource("losses")
    void saysWhatTheTargetCannotHold(String record, String target, int records, List<String> losses) {
        Conversion conversion = Records.convert(record, target);

        assertThat(conversion.losses()).containsExactlyElementsOf(losses);
        assertThat(conversion.records()).hasSize(records);
        assertThat(conversion.skipped()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "messages",
                "trl",
                "sharegpt",
                "alpaca",
                "prompt-completion",
                "text",
                "source-backed",
                "id-messages"
            })
    void aBadAnswerIsNeverWrittenAsOneToLearn(String target) {
        List<Conversion> conversions = Stream.of(
                        "{'prompt':'Q','completion':'BAD','label':false}",
                        "{'conversations':[{'from':'human','value':'Q'},{'from':'gpt','value':'BAD'}],'kto_tag':'False'}",
                        "{'prompt':'Q','chosen':'good','rejected':'BAD'}",
                        "{'prompt':'Q','rejected':'BAD'}",
                        Records.RUBRIC.replace("'M'", "'BAD'").replace("'P'", "'BAD'"))
                .map(record -> Records.convert(record, target))
                .toList();

        assertThat(conversions).allSatisfy(conversion -> {
            assertThat(conversion.records().toString()).doesNotContain("BAD");
            assertThat(conversion.losses()).isNotEmpty();
        });
    }

    static Stream<Arguments> skips() {
        return Stream.of(
                argumentSet(
                        "a request with no response",
                        "{'request':{'model':'m','messages':[{'role':'user','content':'Q'}]},'response':null}",
                        "messages",
                        "request-only rows"),
                argumentSet("plain text", "{'text':'Once'}", "id-messages", "rows with no messages"),
                argumentSet("an empty list", "{'messages':[]}", "id-messages", "rows with no messages"));
    }

    @ParameterizedTest
    @MethodSource("skips")
    void someRowsAreLeftOutWithoutALoss(String record, String target, String reason) {
        assertThat(Records.convert(record, target)).isEqualTo(new Conversion(List.of(), Set.of(), reason));
    }
}
