package io.taskgate.gateway.edge;

import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs statements from threads on which blocking is fine. */
@Singleton
class Sql {
    private static final Duration WAIT = Duration.ofSeconds(30);

    private final Pool database;

    Sql(Pool database) {
        this.database = database;
    }

    List<Row> run(String statement, @Nullable Object... values) {
        return run(WAIT, statement, values);
    }

    List<Row> run(Duration wait, String statement, @Nullable Object... values) {
        List<Row> rows = new ArrayList<>();
        database.preparedQuery(statement)
                .execute(Tuple.from(values))
                .await()
                .atMost(wait)
                .forEach(rows::add);
        return rows;
    }

    void runForEach(String statement, List<Object[]> values) {
        if (!values.isEmpty()) {
            database.preparedQuery(statement)
                    .executeBatch(values.stream().map(Tuple::from).toList())
                    .await()
                    .atMost(WAIT);
        }
    }
}
