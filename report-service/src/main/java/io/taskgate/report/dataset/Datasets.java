package io.taskgate.report.dataset;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import io.taskgate.model.event.DatasetNames;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.Deletions;
import io.taskgate.service.http.Problem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/** Reads the tallies. Each answer comes from one statement, so its numbers always add up. */
@Singleton
public class Datasets {
    private static final String WHOLE_DATASET = "";
    private static final String IN_SCOPES = """
            from TallyRow t where key.scope in :scopes and tasks > 0
              and not exists (select 1 from DeletionRow d where d.dataset = t.key.dataset and not d.finished)
            """;
    private static final String COMMONEST_FIRST = " order by tasks desc, key.label";

    private final Database database;
    private final Deletions deletions;

    Datasets(Database database, Deletions deletions) {
        this.deletions = deletions;
        this.database = database;
    }

    /** The dataset's address in the API. */
    public static String path(String name) {
        return "/api/v1/datasets/" + Urls.encode(name);
    }

    /** By name. */
    public List<Summary> all() {
        List<TallyRow> rows = database.inTransaction(
                session -> session.createSelectionQuery(IN_SCOPES + COMMONEST_FIRST, TallyRow.class)
                        .setParameter("scopes", List.of(WHOLE_DATASET))
                        .getResultList());
        return rows.stream().collect(groupingBy(row -> row.key.dataset(), TreeMap::new, toList())).entrySet().stream()
                .map(dataset -> Summary.of(dataset.getKey(), dataset.getValue()))
                .toList();
    }

    /** Ends the request with 404 unless the dataset has a task or an upload. */
    public Summary require(String name) {
        // Asked first, so that a deletion which ends in between does not hide the dataset that follows it.
        if (DatasetNames.problemWith(name).isEmpty() && deletions.isInProgress(name)) {
            throw Deletions.inProgress(404, name);
        }
        return find(name).orElseThrow(() -> unknown(name));
    }

    /** For work that will write. Ends the request with 404 for an unknown dataset, and 409 for one that is being deleted. */
    public int generation(String name) {
        // Asked first, so that the dataset which is then found cannot be of an earlier generation.
        int generation = DatasetNames.problemWith(name).isEmpty() ? deletions.generation(name) : 0;
        require(name);
        return generation;
    }

    /** Empty also while it is being deleted. */
    public Optional<Summary> find(String name) {
        List<TallyRow> rows =
                DatasetNames.problemWith(name).isPresent() ? List.of() : rows(name, List.of(WHOLE_DATASET));
        return rows.isEmpty() ? Optional.empty() : Optional.of(Summary.of(name, rows));
    }

    public static Problem unknown(String name) {
        return new Problem(
                404, "There is no dataset " + Texts.quote(name) + ". /api/v1/datasets lists those that there are.");
    }

    /** Has an entry for each of the uploads. */
    public Map<UUID, Summary> ofUploads(String name, List<UUID> uploads) {
        Map<String, List<TallyRow>> rows = rows(
                        name, uploads.stream().map(UUID::toString).toList())
                .stream()
                .collect(groupingBy(row -> row.key.scope()));
        return uploads.stream()
                .collect(toMap(id -> id, id -> Summary.of(name, rows.getOrDefault(id.toString(), List.of()))));
    }

    private List<TallyRow> rows(String name, List<String> scopes) {
        return database.inTransaction(session -> session.createSelectionQuery(
                        IN_SCOPES + " and key.dataset = :name" + COMMONEST_FIRST, TallyRow.class)
                .setParameter("scopes", scopes)
                .setParameter("name", name)
                .getResultList());
    }
}
