package io.taskgate.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What came of reading a text as JSON. Offsets are indexes into that text. */
public sealed interface JsonReading {

    /** The text has one reading. It is valid JSON when there are no flaws. */
    record Read(JsonNode value, List<Flaw> flaws) implements JsonReading {

        /** For example {@code a code fence and a trailing comma}. */
        public String describeFlaws() {
            List<String> kinds = flaws.stream().map(Flaw::kind).toList();
            int last = kinds.size() - 1;
            return last <= 0
                    ? String.join("", kinds)
                    : String.join(", ", kinds.subList(0, last)) + " and " + kinds.get(last);
        }
    }

    /**
     * Any reading of the text would be a guess.
     *
     * @param salvage the values that were complete before the fault; never enough to accept, but they may hold an id
     */
    record Unreadable(Cause cause, String problem, int offset, JsonNode salvage) implements JsonReading {}

    /** The first place at which a kind of harmless syntax fault occurs. */
    record Flaw(String kind, int offset) {
        public static final String CHATTER = "text around it";
    }

    /** Why a text cannot be read. */
    enum Cause {
        NO_JSON,
        CUT_OFF,
        AMBIGUOUS,
        TOO_DEEP,
        SEVERAL_VALUES
    }
}
