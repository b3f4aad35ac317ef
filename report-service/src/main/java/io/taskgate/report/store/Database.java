package io.taskgate.report.store;

import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/** Runs Hibernate Reactive work for callers on threads that may block. */
@Singleton
public class Database {
    private static final Duration WAIT = Duration.ofSeconds(60);

    /**
     * A frozen replica must give up its locks. Plans are made afresh, since one kept from when a table was small, or
     * from another dataset, reads all of it. A batch's rows should not spill to disk.
     */
    private static final String SETTINGS = """
            select set_config('idle_in_transaction_session_timeout', '30s', true)
              || set_config('statement_timeout', '50s', true)
              || set_config('plan_cache_mode', 'force_custom_plan', true)
              || set_config('jit', 'off', true)
              || set_config('work_mem', '16MB', true)
            """;

    private final Mutiny.SessionFactory sessions;
    private final Vertx vertx;

    Database(Mutiny.SessionFactory sessions, Vertx vertx) {
        this.sessions = sessions;
        this.vertx = vertx;
    }

    /** Waits for the work and its commit. */
    public <T> T inTransaction(Function<Mutiny.Session, Uni<T>> work) {
        // Hibernate keeps the current session in the Vert.x context, so each transaction needs one of its own.
        Context context = VertxContext.createNewDuplicatedContext(vertx.getOrCreateContext());
        VertxContextSafetyToggle.setContextSafe(context, true);
        return Uni.createFrom()
                .deferred(() -> sessions.withTransaction(session -> session.createNativeQuery(SETTINGS, String.class)
                        .getSingleResult()
                        .chain(() -> work.apply(session))))
                .runSubscriptionOn(start -> context.runOnContext(unused -> start.run()))
                .await()
                .atMost(WAIT);
    }
}
