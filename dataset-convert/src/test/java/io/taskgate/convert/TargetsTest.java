package io.taskgate.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TargetsTest {
    private static final String HI = "[{'role':'user','content':'Hi'},{'role':'assistant','content':'Hello'}]";
    private static final String PICTURE = """
            {'conversations':[{'from':'human','value':'<image>Who?'},{'from':'gpt','value':'Me'}],'images':['a.jpg']}""";

    static Stream<Arguments> lossless() {
        return Stream.of(
                argumentSet(
                        "Alpaca to messages",
                        "messages",
                        "{'id':7,'system':'S','instruction':'Add','input':'1 2','output':'3','topic':'sums'}",
                        """
                        {'id':7,'messages':[{'role':'system','content':'S'},{'role':'user','content':'Add\\n1 2'},
                          {'role':'assistant','content':'3'}],'topic':'sums'}"""),
                argumentSet("merged results are split, and calls get ids", "openai", Records.PARALLEL, """
                        {'messages':[{'role':'user','content':'Time?'},{'role':'assistant','tool_calls':[
                           {'id':'call_1','type':'function','function':{'name':'now','arguments':'{\\'z\\':1}'}},
                           {'id':'call_2','type':'function','function':{'name':'now','arguments':'{}'}}]},
                          {'role':'tool','tool_call_id':'call_1','content':'1'},{'role':'tool','tool_call_id':'call_2','content':'2'},
                          {'role':'assistant','content':'1 and 2'}],'tools':[{'type':'function','function':{'name':'now'}}]}"""),
                argumentSet("legacy functions become tools", "messages", """
                        {'messages':[{'role':'user','content':'Time?'},
                          {'role':'assistant','content':null,'function_call':{'name':'now','arguments':'{ }'}},
                          {'role':'function','name':'now','content':'1'},{'role':'assistant','content':'One'}],
                         'functions':[{'name':'now'}]}""", """
                        {'messages':[{'role':'user','content':'Time?'},{'role':'assistant','tool_calls':[
                           {'id':'call_1','type':'function','function':{'name':'now','arguments':'{ }'}}]},
                          {'role':'tool','tool_call_id':'call_1','content':'1'},{'role':'assistant','content':'One'}],
                         'tools':[{'type':'function','function':{'name':'now'}}]}"""),
                argumentSet("a loss flag becomes a weight", "messages", """
                        {'conversations':[{'from':'human','value':'Q'},{'from':'gpt','value':'A','loss':false},
                          {'from':'human','value':'R'},{'from':'gpt','value':'B'}]}""", """
                        {'messages':[{'role':'user','content':'Q'},{'role':'assistant','content':'A','weight':0},
                          {'role':'user','content':'R'},{'role':'assistant','content':'B'}]}"""),
                argumentSet("a placeholder becomes an image part", "messages", PICTURE, """
                        {'messages':[{'role':'user','content':[{'type':'image_url','image_url':{'url':'a.jpg'}},{'type':'text','text':'Who?'}]},
                          {'role':'assistant','content':'Me'}]}"""),
                argumentSet("TRL lists images in a column", "trl", PICTURE, """
                        {'messages':[{'role':'user','content':[{'type':'image'},{'type':'text','text':'Who?'}]},
                          {'role':'assistant','content':[{'type':'text','text':'Me'}]}],'images':['a.jpg']}"""),
                argumentSet("TRL takes arguments as objects", "trl", Records.PARALLEL, """
                        {'messages':[{'role':'user','content':'Time?'},{'role':'assistant','tool_calls':[
                           {'type':'function','function':{'name':'now','arguments':{'z':1}}},
                           {'type':'function','function':{'name':'now','arguments':{}}}]},
                          {'role':'tool','name':'now','content':'1'},{'role':'tool','name':'now','content':'2'},
                          {'role':'assistant','content':'1 and 2'}],'tools':[{'type':'function','function':{'name':'now'}}]}"""),
                argumentSet("ShareGPT merges calls and results", "sharegpt", Records.PARALLEL, Records.PARALLEL),
                argumentSet(
                        "Alpaca has a history",
                        "alpaca",
                        Records.TWO_ANSWERS,
                        "{'id':'a','instruction':'Q2','input':'','output':'A2','history':[['Q1','A1']]}"),
                argumentSet(
                        "prompt and completion",
                        "prompt-completion",
                        Records.CHAT,
                        "{'prompt':'Hi','completion':'Hello'}"),
                argumentSet(
                        "a chat as text is ChatML",
                        "text",
                        Records.CHAT,
                        "{'text':'<|im_start|>user\\nHi<|im_end|>\\n<|im_start|>assistant\\nHello<|im_end|>\\n'}"),
                argumentSet("plain text stays plain", "text", "{'text':'Once'}", "{'text':'Once'}"),
                argumentSet("OpenAI's pair", "openai-preference", Records.PAIR, """
                        {'input':{'messages':[{'role':'user','content':'Prime?'}]},'preferred_output':[{'role':'assistant','content':'7'}],
                         'non_preferred_output':[{'role':'assistant','content':'9'}]}"""),
                argumentSet("TRL's pair", "dpo", Records.PAIR, """
                        {'prompt':[{'role':'user','content':'Prime?'}],'chosen':[{'role':'assistant','content':'7'}],
                         'rejected':[{'role':'assistant','content':'9'}]}"""),
                argumentSet("ShareGPT's pair", "sharegpt-preference", Records.PAIR, """
                        {'conversations':[{'from':'human','value':'Prime?'}],'chosen':{'from':'gpt','value':'7'},
                         'rejected':{'from':'gpt','value':'9'}}"""),
                argumentSet(
                        "Alpaca's pair",
                        "alpaca-preference",
                        Records.PAIR,
                        "{'instruction':'Prime?','input':'','chosen':'7','rejected':'9'}"),
                argumentSet("a log", "source-backed", "{'id':'a','model':'m','messages':" + HI + "}", """
                        {'request':{'model':'m','messages':[{'role':'user','content':'Hi'}]},
                         'response':{'id':'imported-a','object':'chat.completion','created':0,'model':'m',
                          'choices':[{'index':0,'message':{'role':'assistant','content':'Hello'},'finish_reason':'stop'}],
                          'usage':{'prompt_tokens':0,'completion_tokens':0,'total_tokens':0}},
                         'metadata':{'model':'m','importOriginalRowId':'a'}}"""),
                argumentSet(
                        "a request-only log stays",
                        "source-backed",
                        "{'request':{'model':'m','messages':[]}}",
                        "{'request':{'model':'m','messages':[]}}"),
                argumentSet(
                        "id and messages, and no more",
                        "id-messages",
                        "{'messages':" + HI + ",'topic':'x'}",
                        "{'id':'row-1','messages':" + HI + "}"),
                argumentSet("a bundle's record", "bundle", "{'id':1,'messages':" + HI + ",'topic':'x'}", """
                        {'id':'1','messages':[{'role':'user','content':[{'type':'text','text':'Hi'}]},
                          {'role':'assistant','content':[{'type':'text','text':'Hello'}]}],'metadata':{'topic':'x'}}"""),
                argumentSet("a rubric item", "rubric", Records.RUBRIC, Records.RUBRIC),
                argumentSet(
                        "a grader's field stays at the top",
                        "trl",
                        "{'messages':" + HI + ",'answer':4}",
                        "{'messages':" + HI + ",'answer':4}"),
                argumentSet("Anthropic's results leave the user's turn", "messages", """
                        {'messages':[{'role':'assistant','content':[{'type':'tool_use','id':'t','name':'now','input':{}}]},
                          {'role':'user','content':[{'type':'tool_result','tool_use_id':'t','content':'1'},{'type':'text','text':'So?'}]}]}""", """
                        {'messages':[{'role':'assistant','tool_calls':[{'id':'t','type':'function','function':{'name':'now','arguments':'{}'}}]},
                          {'role':'tool','tool_call_id':'t','content':'1'},{'role':'user','content':'So?'}]}"""),
                argumentSet("any object", "same", "{'a':1}", "{'a':1}"),
                argumentSet(
                        "metadata that would read as another format is nested",
                        "prompt-completion",
                        "{'messages':" + HI + ",'instruction':'x','metadata':{'a':1}}",
                        "{'prompt':'Hi','completion':'Hello','metadata':{'a':1,'instruction':'x'}}"));
    }

    @ParameterizedTest
    @MethodSource("lossless")
    void writesExactly(String target, String record, String expected) {
        Conversion conversion = Records.convert(record, target);

        Records.assertWrites(conversion, expected);
        assertThat(conversion.losses()).isEmpty();
    }

    @Test
    void aPairGivesTwoLabelledRows() {
        Conversion conversion = Records.convert(Records.PAIR, "unpaired");

        Records.assertWrites(
                conversion,
                "{'prompt':[{'role':'user','content':'Prime?'}],'completion':[{'role':'assistant','content':'7'}],'label':true}",
                "{'prompt':[{'role':'user','content':'Prime?'}],'completion':[{'role':'assistant','content':'9'}],'label':false}");
    }

    @Test
    void aLogOfAnUnknownModelSaysSo() {
        ObjectNode log =
                Records.convert(Records.CHAT, "source-backed").records().get(0);

        assertThat(log.at("/request/model").asText()).isEqualTo("unknown-imported-model");
        assertThat(log.at("/metadata/importOriginalRowId").asText()).isEqualTo("row-1");
    }

    @Test
    void aMisspeltTargetGetsASuggestion() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Target.of("sharegtp"))
                .withMessageContaining("Did you mean sharegpt?");
    }
}
