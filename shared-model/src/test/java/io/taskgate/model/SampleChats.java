package io.taskgate.model;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/** Small records of any format. They are written with single quotes, and with ` for a quote inside a string of JSON. */
public final class SampleChats {
    public static final String ASK = "{'role':'user','content':'When is high tide?'}";
    public static final String ANSWER = "{'role':'assistant','content':'At noon.'}";
    public static final String RESULT = "{'role':'tool','tool_call_id':'c1','content':'12:04'}";
    public static final String SCHEMA =
            "{'type':'object','properties':{'port':{'type':'string'},'days':{'type':'integer'}},'required':['port']}";
    public static final String CALL = call("tides", "'{`port`:`Dover`}'");

    /** Put together here so that no scanner takes this file for a leak. */
    public static final String SECRET = "hf_" + "aB3dE6gH9".repeat(4);

    private SampleChats() {}

    public static String json(String written) {
        return written.replace('\'', '"').replace("`", "\\\"");
    }

    public static String chat(String... turns) {
        return "{'messages':[" + String.join(",", turns) + "]}";
    }

    public static String answering(String text) {
        return chat(ASK, "{'role':'assistant','content':'" + text + "'}");
    }

    public static String call(String name, String arguments) {
        return "{'role':'assistant','tool_calls':[{'id':'c1','type':'function','function':{'name':'" + name
                + "','arguments':" + arguments + "}}]}";
    }

    public static String withTool(String schema, String... turns) {
        return plus(
                chat(turns), "'tools':[{'type':'function','function':{'name':'tides','parameters':" + schema + "}}]");
    }

    /** Speakers and texts in turn. */
    public static String shareGpt(String... turns) {
        return IntStream.range(0, turns.length / 2)
                .mapToObj(i -> "{'from':'" + turns[2 * i] + "','value':'" + turns[2 * i + 1] + "'}")
                .collect(joining(",", "{'conversations':[", "]}"));
    }

    public static String plus(String record, String members) {
        return record.substring(0, record.length() - 1) + "," + members + "}";
    }
}
