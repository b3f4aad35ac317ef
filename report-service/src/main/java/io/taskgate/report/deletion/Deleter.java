package io.taskgate.report.deletion;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.DeletionRow;
import io.taskgate.report.store.Deletions;
import io.taskgate.report.store.Rows;
import io.taskgate.service.deletion.Sweeper;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;

/** Records deletions, and carries out in the background whichever are unfinished, whoever recorded them. */
@Singleton
class Deleter {
    private static final Logger LOG = Logger.getLogger(Deleter.class);
    private static final long POLL_MILLIS = 50;

    /** Of two requests at once, one inserts and both wait for the same deletion. */
    private static final String BEGIN = """
            insert into report.deletion (dataset, generation, announced)
            select cast(:dataset as text), coalesce(max(generation) + 1, 0), false from report.deletion where dataset = :dataset
            having coalesce(bool_and(finished), true)
            on conflict do nothing
            """;

    private final Database database;
    private final Deletions deletions;
    private final Announcer announcer;
    private final Eraser eraser;
    private final Sweeper sweeper = new Sweeper("report", this::step);

    Deleter(Database database, Deletions deletions, Announcer announcer, Eraser eraser) {
        this.database = database;
        this.deletions = deletions;
        this.announcer = announcer;
        this.eraser = eraser;
    }

    /** Once this returns the dataset is hidden, and its deletion will finish even after a crash. */
    void begin(String dataset) {
        int begun = database.inTransaction(session -> Rows.update(session, BEGIN, Map.of("dataset", dataset)));
        if (begun > 0) {
            LOG.infof("Deleting a dataset: dataset=%s", dataset);
        }
        sweeper.wake();
    }

    /** Whether it finished in time. */
    boolean await(String dataset, Duration patience) throws InterruptedException {
        Instant end = Instant.now().plus(patience);
        while (deletions.isInProgress(dataset)) {
            if (Instant.now().isAfter(end)) {
                return false;
            }
            Thread.sleep(POLL_MILLIS);
        }
        return true;
    }

    /** One step of each, so that a small dataset does not wait for a large one. */
    private boolean step() {
        List<DeletionRow> unfinished = database.inTransaction(
                session -> session.createSelectionQuery("from DeletionRow where not finished", DeletionRow.class)
                        .getResultList());
        for (DeletionRow deletion : unfinished) {
            if (!deletion.announced) {
                announcer.announce(deletion);
            }
            eraser.step(deletion);
        }
        return !unfinished.isEmpty();
    }

    void start(@Observes StartupEvent start) {
        sweeper.start();
    }

    void stop(@Observes @Priority(2) ShutdownEvent shutdown) {
        sweeper.close();
    }
}
