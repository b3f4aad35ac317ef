package io.taskgate.repair;

import static io.taskgate.model.SampleChats.ANSWER;
import static io.taskgate.model.SampleChats.ASK;
import static io.taskgate.model.SampleChats.CALL;
import static io.taskgate.model.SampleChats.RESULT;
import static io.taskgate.model.SampleChats.SCHEMA;
import static io.taskgate.model.SampleChats.answering;
import static io.taskgate.model.SampleChats.call;
import static io.taskgate.model.SampleChats.chat;
import static io.taskgate.model.SampleChats.plus;
import static io.taskgate.model.SampleChats.shareGpt;
import static io.taskgate.model.SampleChats.withTool;

import io.taskgate.model.SampleChats;
import java.util.List;

/** Faults in records of other formats, each with exactly what its fix must give. */
final class ChatFaults {
    private static final String TOOLS = "'tools':'[{`name`:`tides`,`parameters`:" + SCHEMA.replace('\'', '`') + "}]'";
    private static final String ONE_CALL = "{`name`:`tides`,`arguments`:{`port`:`A`}}";
    private static final String TAGGED = "<tool_call>" + ONE_CALL + "</tool_call>";

    static final List<Fault> ALL = List.of(
            general(
                    "role-alias",
                    "in ShareGPT",
                    shareGpt("user", "When?", "Assistant", "Noon."),
                    shareGpt("human", "When?", "gpt", "Noon.")),
            general("role-alias", "in a candidate", pair(ANSWER.replace("assistant", "bot")), pair(ANSWER)),
            general(
                    "misspelt-key",
                    "of a chat",
                    chat(ASK.replace("role", "Role"), ANSWER).replace("messages", "Messages"),
                    chat(ASK, ANSWER)),
            general(
                    "encoded-column",
                    "messages",
                    "{'messages':'[" + (ASK + "," + ANSWER).replace('\'', '`') + "]'}",
                    chat(ASK, ANSWER)),
            general(
                    "encoded-column",
                    "a label",
                    "{'prompt':'A?','completion':'B.','label':'False'}",
                    "{'prompt':'A?','completion':'B.','label':false}"),
            general(
                    "non-text-content",
                    "a number",
                    "{'instruction':'Add.','output':4.50}",
                    "{'instruction':'Add.','output':'4.50'}"),
            general(
                    "non-text-content",
                    "in history",
                    "{'instruction':'A','output':'B','history':[['C',true]]}",
                    "{'instruction':'A','output':'B','history':[['C','true']]}"),
            general(
                    "non-text-content",
                    "a result",
                    withTool(SCHEMA, ASK, CALL, RESULT.replace("'12:04'", "{'at':12}"), ANSWER),
                    withTool(SCHEMA, ASK, CALL, RESULT.replace("12:04", "{`at`:12}"), ANSWER)),
            general(
                    "loose-tool-json",
                    "arguments",
                    withTool(SCHEMA, ASK, call("tides", "'{port: `Dover`,}'")),
                    withTool(SCHEMA, ASK, CALL)),
            general(
                    "loose-tool-json",
                    "two calls in a text",
                    plus(answering("So: " + (TAGGED + " and ").repeat(2).replace("}}", "} ,}") + "wait."), TOOLS),
                    plus(answering("So: " + (TAGGED + " and ").repeat(2) + "wait."), TOOLS)),
            general(
                    "null-padding",
                    "a schema",
                    withTool(
                            SCHEMA.replace("'days'", "'level':null,'days'").replace("'string'", "'string','enum':null"),
                            ASK,
                            CALL),
                    withTool(SCHEMA, ASK, CALL)),
            general(
                    "null-padding",
                    "arguments",
                    withTool(SCHEMA, ASK, call("tides", "{'level':null,'port':'A','days':null}")),
                    withTool(SCHEMA, ASK, call("tides", "{'port':'A'}"))),
            general(
                    "null-padding",
                    "inside strings",
                    plus(calling(ONE_CALL.replace("`A`", "`A`,`x`:null")), TOOLS.replace("`days`", "`x`:null,`days`")),
                    plus(calling(ONE_CALL), TOOLS)),
            general(
                    "non-text-content",
                    "an input",
                    "{'instruction':'A','input':{'b':1},'output':'C'}",
                    "{'instruction':'A','input':'{`b`:1}','output':'C'}"),
            general(
                    "non-text-content",
                    "a call",
                    plus(calling("@").replace("'@'", ONE_CALL.replace('`', '\'')), TOOLS),
                    plus(calling(ONE_CALL), TOOLS)),
            general(
                    "loose-tool-json",
                    "no arguments",
                    withTool("{}", ASK, call("tides", "''")),
                    withTool("{}", ASK, call("tides", "'{}'"))),
            general(
                    "repeated-role",
                    "where it only warns",
                    chat(ASK, ASK, ANSWER),
                    chat(ASK.replace("tide?", "tide?\\n\\nWhen is high tide?"), ANSWER)),
            general(
                    "media-not-list",
                    "an image",
                    plus(answering("<image>"), "'images':'a.png'"),
                    plus(answering("<image>"), "'images':['a.png']")),
            Fault.inChat(
                    "openai",
                    "tool-json-encoding",
                    "to a string",
                    withTool(SCHEMA, ASK, call("tides", "{'port':'Dover'}")),
                    withTool(SCHEMA, ASK, CALL)),
            Fault.inChat(
                    "trl",
                    "tool-json-encoding",
                    "to an object",
                    withTool(SCHEMA, ASK, CALL),
                    withTool(SCHEMA, ASK, call("tides", "{'port':'Dover'}"))),
            Fault.inChat(
                    "llama-factory",
                    "tool-json-encoding",
                    "tools and nested arguments",
                    plus(
                            calling("{`name`:`tides`,`arguments`:`{\\\\`port\\\\`:\\\\`A\\\\`}`}"),
                            "'tools':[{'name':'tides','parameters':" + SCHEMA + "}]"),
                    plus(calling(ONE_CALL), TOOLS)),
            general("no-answer", "trailing questions", chat(ASK, ANSWER, ASK), chat(ASK, ANSWER)),
            Fault.inChat(
                    "llama-factory",
                    "repeated-role",
                    "three turns",
                    shareGpt("human", "A", "human", "B", "human", "C", "gpt", "D"),
                    shareGpt("human", "A\\n\\nB\\n\\nC", "gpt", "D")),
            general(
                    "secret",
                    "in a turn",
                    answering("Use " + SampleChats.SECRET + " now."),
                    answering("Use [REDACTED] now.")),
            general("personal-data", "an address", answering("Ask ann@dover-port.org."), answering("Ask [REDACTED].")),
            general(
                    "unescaped-quotes",
                    "in an answer",
                    "{'prompt':'Name?','completion':'It is 'Heron', or 'Tern'.'}",
                    "{'prompt':'Name?','completion':'It is `Heron`, or `Tern`.'}"));

    private ChatFaults() {}

    private static Fault general(String rule, String name, String spoilt, String expected) {
        return Fault.inChat("general", rule, name, spoilt, expected);
    }

    private static String calling(String call) {
        return shareGpt("human", "When?", "function_call", call);
    }

    private static String pair(String chosen) {
        return "{'prompt':[" + ASK + "],'chosen':[" + chosen + "],'rejected':[" + ANSWER.replace("noon", "six") + "]}";
    }
}
