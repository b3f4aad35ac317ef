package io.taskgate.gateway.edge;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class DenialJudgeTest {
    private static final Reply DENIED = new Reply.Unavailable(Reply.Cause.CREDENTIALS, "403", null, "Flagged");
    private static final Reply OK = new Reply.Complete("OK", null, new Usage("m", 1, 1));

    @Test
    void declinesARecordThatIsDeniedTwiceWhileChecksPass() throws InterruptedException {
        assertThat(after(DENIED, OK, DENIED, OK)).isEqualTo(new Reply.Declined("Flagged", new Usage("m", 0, 0)));
    }

    @Test
    void declinesNothingDuringAnOutageOrAtItsEdges() throws InterruptedException {
        assertThat(after(DENIED, DENIED)).isEqualTo(DENIED);
        assertThat(after(DENIED, OK, OK)).isEqualTo(OK);
        assertThat(after(DENIED, OK, DENIED, DENIED)).isEqualTo(DENIED);
    }

    @Test
    void makesNoCheckForABadKeyOrAQuota() throws InterruptedException {
        for (Reply.Cause cause : List.of(Reply.Cause.CREDENTIALS, Reply.Cause.QUOTA)) {
            Reply refusal = new Reply.Unavailable(cause, "No", null);
            assertThat(after(refusal)).isEqualTo(refusal);
        }
    }

    @Test
    void passesOnAWaitThatTheCheckIsAskedFor() throws InterruptedException {
        Reply wait = new Reply.Unavailable(Reply.Cause.RATE_LIMIT, "Slow down", Duration.ofSeconds(9));

        assertThat(after(DENIED, wait)).isEqualTo(wait);
    }

    /** The record's calls and the checks get these replies in turn, and must use them all. */
    private static Reply after(Reply... replies) throws InterruptedException {
        Deque<Reply> left = new ArrayDeque<>(List.of(replies));
        Reply reply = new DenialJudge(prompt -> left.remove(), left::remove, "m").complete("A record");
        assertThat(left).isEmpty();
        return reply;
    }
}
