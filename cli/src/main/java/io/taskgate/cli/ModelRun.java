package io.taskgate.cli;

import io.taskgate.gateway.provider.ModelClient;
import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.model.Limits;
import io.taskgate.model.OrderedWork;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One run of {@code repair --regenerate}: calls go on side by side, and outcomes are handed on in input order. */
final class ModelRun implements Closeable {
    /** How far reading may run ahead of a record that waits for its reply. */
    private static final long WINDOW_BYTES = 32 << 20;

    private static final long REPORT_BYTES = 2 << 10;
    private static final long REDRAW_MILLIS = 200;

    private record Pending(Future<RepairLoop.Outcome> outcome, long bytes) {}

    private final RepairLoop loop;
    private final Limits limits;
    private final Spending spending;
    private final ReplyJournal journal;
    private final PatientClient client;
    private final ModelLoop modelLoop;
    private final ExecutorService callers;
    private final ProgressBar bar;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Thread onInterrupt;
    private long pendingBytes;
    private Twins twins;

    ModelRun(
            Terminal terminal,
            RepairLoop loop,
            Limits limits,
            ModelSettings settings,
            @Nullable BigDecimal cap,
            Path journalFile)
            throws IOException {
        this.loop = loop;
        this.limits = limits;
        this.spending = new Spending(settings.prices(), cap);
        this.client = new PatientClient(ModelClient.of(settings, limits), settings, spending, terminal::note);
        this.journal = new ReplyJournal(journalFile);
        this.modelLoop = new ModelLoop(
                loop, new JournalledCalls(client, settings, journal, spending), settings.prices(), limits);
        this.callers = Executors.newFixedThreadPool(settings.concurrency());
        this.bar = new ProgressBar(terminal, spending);
        this.twins = new Twins(modelLoop, callers, limits);
        this.onInterrupt =
                new Thread(() -> terminal.note(resumable("The run was interrupted.")), "taskgate-interrupted");
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    /** Starts a pass over these files, which forgets the records of an earlier one and keeps its replies. */
    void begin(RecordFiles files, List<Path> paths) {
        twins = new Twins(modelLoop, callers, limits);
        bar.begin(files, paths);
    }

    void process(RecordFiles files, List<Path> paths, OrderedWork.Sink<RepairLoop.Outcome> sink) throws IOException {
        try {
            files.process(paths, loop::run, outcome -> {
                long bytes = outcome.original().payload().bytes().length + REPORT_BYTES;
                pending.add(new Pending(
                        outcome.needsModel() ? twins.start(outcome) : CompletableFuture.completedFuture(outcome),
                        bytes));
                pendingBytes += bytes;
                while (!pending.isEmpty()
                        && (pendingBytes > WINDOW_BYTES
                                || pending.element().outcome().isDone())) {
                    sink.accept(oldest());
                }
            });
            while (!pending.isEmpty()) {
                sink.accept(oldest());
            }
        } finally {
            pending.clear();
            pendingBytes = 0;
        }
    }

    /** Counts a record whose outcome is final. */
    void count(RepairLoop.Outcome outcome) {
        bar.add(outcome.rejection() == null);
    }

    String spent() {
        return spending.describe();
    }

    void discardJournal() throws IOException {
        journal.discard();
    }

    @Override
    public void close() throws IOException {
        finishCalls();
        journal.close();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running already.
        }
    }

    private RepairLoop.Outcome oldest() {
        Pending oldest = pending.remove();
        pendingBytes -= oldest.bytes();
        while (true) {
            try {
                return oldest.outcome().get(REDRAW_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                bar.draw();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw stopped("The run was interrupted.", interrupted);
            } catch (ExecutionException failure) {
                throw stopped(client.whyStopped().orElseGet(() -> UserError.describe(failure)), failure);
            }
        }
    }

    private UserError stopped(String why, Exception cause) {
        finishCalls();
        return new UserError(resumable(why), cause);
    }

    private String resumable(String why) {
        return why + " " + spent()
                + " The replies so far are kept, and the same command goes on without paying for them again.";
    }

    /** Calls in flight will be billed, so their replies are waited for and kept. Each has its own time limit. */
    private void finishCalls() {
        client.stop("The run has ended.");
        callers.shutdown();
        try {
            while (!callers.awaitTermination(REDRAW_MILLIS, TimeUnit.MILLISECONDS)) {
                bar.draw();
            }
        } catch (InterruptedException interrupted) {
            callers.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }
}
