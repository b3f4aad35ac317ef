package io.taskgate.gateway.edge;

import io.taskgate.gateway.provider.ModelClient;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;

/**
 * Tells a 403 for one record from a 403 for the key, before it pauses anything. The record is declined only when it
 * is denied twice and a check is answered straight after each, which neither the start nor the end of an outage does.
 */
record DenialJudge(ModelClient client, Check check, String model) implements ModelClient {
    private static final int DENIALS = 2;

    /** Makes a call that holds no record. */
    interface Check {
        Reply make() throws InterruptedException;
    }

    @Override
    public Reply complete(String prompt) throws InterruptedException {
        for (int denials = 1; ; denials++) {
            Reply reply = client.complete(prompt);
            String denial = reply instanceof Reply.Unavailable why ? why.denial() : null;
            if (denial == null) {
                return reply;
            }
            Reply checked = check.make();
            if (!BookedClient.wrote(checked)) {
                return asksToWait(checked) ? checked : reply;
            }
            if (denials == DENIALS) {
                return new Reply.Declined(denial, new Usage(model, 0, 0));
            }
        }
    }

    private static boolean asksToWait(Reply reply) {
        return reply instanceof Reply.Unavailable why
                && (why.cause() == Reply.Cause.RATE_LIMIT || why.retryAfter() != null);
    }
}
