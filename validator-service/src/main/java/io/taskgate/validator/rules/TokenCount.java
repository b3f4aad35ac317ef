package io.taskgate.validator.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import io.taskgate.model.tokens.ChatMl;
import io.taskgate.model.tokens.Tokenizer;
import java.util.ArrayList;
import java.util.List;

/**
 * A thread that is longer than the profile's limit.
 *
 * @param beforeAnswer the tokens before the first trained one; -1 when none is trained
 */
record TokenCount(int total, int beforeAnswer, int limit, String tokenizer) {

    /** A token has at least one byte, and a UTF-16 unit at most three, so most records need no counting. */
    static List<TokenCount> overLimit(TaskRecord record) {
        int limit = record.profile().maxTokens().orElse(0);
        if (limit == 0) {
            return List.of();
        }
        Tokenizer tokenizer = record.profile().tokenizer();
        List<TokenCount> over = new ArrayList<>();
        for (List<Turn> thread : record.conversation().threads()) {
            List<ChatMl.Segment> segments = ChatMl.render(record.conversation(), thread);
            if (segments.stream()
                            .mapToLong(segment -> segment.text().getBytes(UTF_8).length)
                            .sum()
                    > limit) {
                int total = 0;
                int beforeAnswer = -1;
                for (ChatMl.Segment segment : segments) {
                    beforeAnswer = beforeAnswer < 0 && segment.trained() ? total : beforeAnswer;
                    total += tokenizer.count(segment);
                }
                if (total > limit) {
                    over.add(new TokenCount(total, beforeAnswer, limit, tokenizer.name()));
                }
            }
        }
        return over;
    }

    boolean losesEveryAnswer() {
        return beforeAnswer >= limit;
    }

    String method() {
        return " (ChatML, " + tokenizer + ")";
    }
}
