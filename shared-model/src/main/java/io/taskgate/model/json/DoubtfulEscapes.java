package io.taskgate.model.json;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Backslashes that a chat window may have added, but that may also be content, as in a regular expression. They are
 * dropped only on evidence from the text itself.
 */
final class DoubtfulEscapes {
    /** Code escapes some of these, while a renderer escapes every one. */
    private static final String BY_CONSISTENCY = "*#~`<>=&'";

    private static final String BY_COMPANY = ".()[]{}+-|$^?:;,@%";

    private final Map<Character, Integer> firstOffsets = new LinkedHashMap<>();

    static boolean isDoubtful(char c) {
        return BY_CONSISTENCY.indexOf(c) >= 0 || BY_COMPANY.indexOf(c) >= 0;
    }

    void note(char c, int offset) {
        firstOffsets.putIfAbsent(c, offset);
    }

    /** The offset of the first that may be content; -1 when there is none. */
    int firstUnexplained(LooseInput in) {
        firstOffsets.forEach((c, offset) -> {
            if (BY_CONSISTENCY.indexOf(c) >= 0 && isAlwaysEscaped(c, in.text)) {
                in.flaw(c == '\'' ? LooseInput.ESCAPED_APOSTROPHES : LooseInput.MARKDOWN_ESCAPES, offset);
            }
        });
        return firstOffsets.entrySet().stream()
                .filter(first -> first.getKey() == '\''
                        ? !isAlwaysEscaped('\'', in.text)
                        : !in.hasFlaw(LooseInput.MARKDOWN_ESCAPES))
                .mapToInt(Map.Entry::getValue)
                .findFirst()
                .orElse(-1);
    }

    private static boolean isAlwaysEscaped(char c, String text) {
        int count = 0;
        for (int at = text.indexOf(c); at >= 0; at = text.indexOf(c, at + 1), count++) {
            if (!text.startsWith("\\", at - 1)) {
                return false;
            }
        }
        return count > 1;
    }
}
