package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.model.Hashing;
import java.io.IOException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;

/** Pays for each prompt once: over runs by the journal, and within one by waiting for whoever is asking the same. */
final class JournalledCalls {
    private final PatientClient model;
    private final ModelSettings settings;
    private final ReplyJournal journal;
    private final Spending spending;
    private final Map<String, CountDownLatch> inFlight = new ConcurrentHashMap<>();
    private final Set<String> seen = ConcurrentHashMap.newKeySet();

    /** Refusals that cost nothing. They often come of a wrong setting, so the next run asks again. */
    private final Map<String, ReplyJournal.Entry> unpaid = new ConcurrentHashMap<>();

    JournalledCalls(PatientClient model, ModelSettings settings, ReplyJournal journal, Spending spending) {
        this.model = model;
        this.settings = settings;
        this.journal = journal;
        this.spending = spending;
    }

    ReplyJournal.Entry ask(String prompt) throws InterruptedException {
        String key = hash(settings.name() + "\n" + prompt);
        CountDownLatch mine = new CountDownLatch(1);
        for (CountDownLatch other = inFlight.putIfAbsent(key, mine);
                other != null;
                other = inFlight.putIfAbsent(key, mine)) {
            other.await();
        }
        try {
            return askAlone(key, prompt);
        } catch (IOException failure) {
            return now(model.stop("The journal of replies cannot be used: " + UserError.describe(failure) + "."));
        } finally {
            inFlight.remove(key);
            mine.countDown();
        }
    }

    private ReplyJournal.Entry askAlone(String key, String prompt) throws IOException, InterruptedException {
        // A reply that was cut off is worth asking for again under another limit.
        String keyAtLimit = hash(key + "\n" + settings.maxTokens());
        Optional<ReplyJournal.Entry> known = journal.get(key);
        known = known.isPresent() ? known : journal.get(keyAtLimit);
        if (seen.add(key) && known.isPresent()) {
            spending.addReused();
        }
        ReplyJournal.Entry earlier = known.orElse(unpaid.get(key));
        if (earlier != null) {
            return earlier;
        }
        ReplyJournal.Entry entry = now(model.complete(prompt));
        if (entry.reply() instanceof Reply.Declined declined
                && !declined.usage().isCounted()) {
            unpaid.put(key, entry);
        } else if (entry.reply().used().isPresent()) {
            journal.add(entry.reply() instanceof Reply.Unusable ? keyAtLimit : key, entry);
        }
        return entry;
    }

    private static ReplyJournal.Entry now(Reply reply) {
        return new ReplyJournal.Entry(reply, Instant.now());
    }

    private static String hash(String text) {
        return HexFormat.of().formatHex(Hashing.sha256().digest(text.getBytes(UTF_8)));
    }
}
