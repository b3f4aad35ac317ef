package io.taskgate.faults;

import io.taskgate.model.SampleChats;

/**
 * One task of the load.
 *
 * @param berth what its question is about. Tasks with the same berth are duplicates of each other
 */
record Task(String key, Kind kind, int berth, String text) {

    static Task of(int number, Kind kind, int berth, boolean spoilt) {
        String record = switch (kind) {
            case CLEAN, DUPLICATE, REPAIRABLE -> sound(berth);
            case UNANSWERED, STUBBORN, REFUSED -> chat(berth, kind, "");
            case UNFIXABLE -> chat(berth, kind, "Log in with " + SampleChats.SECRET + " to see.");
        };
        return new Task(
                "t" + number, kind, berth, spoilt ? "```json\n" + record.replace("}]", "},]") + "\n```" : record);
    }

    static String sound(int berth) {
        return chat(berth, Kind.CLEAN, "At berth " + berth + " it is at noon.");
    }

    /** The question names the kind, which tells the mock model how to treat it. */
    static String chat(int berth, Kind kind, String answer) {
        return SampleChats.json(SampleChats.chat(
                "{'role':'user','content':'When is high tide at berth " + berth + " of port " + kind + "?'}",
                "{'role':'assistant','content':'" + answer + "'}"));
    }
}
