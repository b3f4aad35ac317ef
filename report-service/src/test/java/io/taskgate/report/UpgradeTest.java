package io.taskgate.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.agroal.api.AgroalDataSource;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.service.InfraResource;
import io.taskgate.service.Schemas;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.ConfigProvider;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;

/** A database that the first release filled, taken through every later migration. */
@QuarkusTest
@WithTestResource(InfraResource.class)
class UpgradeTest {
    private static final String OLD_COLUMNS = """
            select id, dataset, submitted_at, ordinal, upload_id, round, outcome, reason, fixes, first_errors, errors
            from report.task order by ordinal""";
    private static final String OLD_TALLIES = """
            select * from report.tally where tasks <> 0 and facet in ('outcome', 'reason', 'accepted_by', 'finding', 'uploads')
            order by 1, 2, 3, 4""";

    @Inject
    AgroalDataSource current;

    @Test
    void keepsEveryTaskAndCountsWhatItsHistoryTells() throws SQLException, IOException {
        DataSource old = newDatabase();
        Flyway.configure()
                .dataSource(old)
                .schemas("report")
                .locations("classpath:db/report")
                .target("1")
                .load()
                .migrate();
        try (InputStream rows = UpgradeTest.class.getResourceAsStream("/filled-at-v1.sql")) {
            execute(old, new String(rows.readAllBytes(), UTF_8));
        }
        List<String> tasks = rows(old, OLD_COLUMNS);
        List<String> tallies = rows(old, OLD_TALLIES);

        Schemas.migrate(old, "report");

        assertThat(rows(old, OLD_COLUMNS)).hasSize(5).isEqualTo(tasks);
        assertThat(rows(old, OLD_TALLIES)).isNotEmpty().isEqualTo(tallies);
        assertThat(
                        rows(
                                old,
                                "select generation, first_passed, via, stage, tries, stats, labels from report.task order by ordinal"))
                .containsExactly(
                        "0 t none null null {\"turns\": 2} null",
                        "0 f both null {fix:true:json-syntax,scope:true:answer} {\"turns\": 6, \"cot_chars\": 11374} null",
                        "0 f none null null null null",
                        "0 f regeneration regeneration null {\"turns\": 2} null",
                        "0 null none validator null null null");
        assertThat(rows(old, """
                        select facet, label, tasks from report.tally
                        where tasks <> 0 and facet in ('first_passed', 'stage', 'try', 'way') order by 1, 2"""))
                .containsExactly(
                        "first_passed false 3",
                        "first_passed true 1",
                        "stage regeneration 1",
                        "stage validator 1",
                        "try fix:true:json-syntax 1",
                        "try scope:true:answer 1",
                        "way both:accepted 1",
                        "way none:accepted 1",
                        "way none:in_progress 1",
                        "way none:rejected 1",
                        "way regeneration:in_progress 1");
        assertThat(rows(old, "select rule, tasks, passed from report.time_tally where step = 86400 order by 1"))
                .containsExactly(" 4 1", "empty-turn 1 0", "json-syntax 1 0", "not-text 1 0");
        assertThat(rows(old, "select stat, bucket, tasks from report.stat_tally order by 1, 2"))
                .containsExactly("cot_chars 11300 1", "turns 2 2", "turns 6 1");
        assertThat(rows(old, "select outcome, tasks from report.decided_tally order by 1"))
                .containsExactly("accepted 2", "rejected 1");
        assertThat(rows(old, "select block, first_place[2], last_place[2] from report.block"))
                .containsExactly("0 1 5");

        // The index holds the marks that V4's function gave, so the present one must give the same.
        assertThat(rows(old, """
                        select report.stat_marks('{}'),
                          report.stat_marks('{"a.b": 0, "turns": 199, "chars": 11374, "most": 999999999999999}')"""))
                .containsExactly("{} {a.b=0,a.b=0,most=990000000000000,most=9xxxxxxxxxxxxxx,"
                        + "chars=11300,chars=1xxxx,turns=199,turns=1xx}");

        // The last task ends as a replica of the earlier release would write it.
        execute(old, """
                insert into report.verdict values (md5('5')::uuid, 1, 0, 0, 'accepted', 'general', '{}', '{}', null, '{}', now());
                insert into report.outcome values (md5('5')::uuid, 1, 'accepted', null, null, md5('text')::uuid, 2, now());
                update report.task set outcome = 'accepted', result = original where ordinal = 5""");
        assertThat(rows(old, "select first_passed, stage, decided_at is not null from report.task where ordinal = 5"))
                .containsExactly("t null t");
        assertThat(rows(old, "select tasks, passed from report.label_tally where rule = ''"))
                .containsExactly("5 2");

        rows(old, "select report.erase(array(select id from report.task), null)");
        assertThat(rows(old, "select facet from report.tally where tasks <> 0")).containsExactly("uploads");
    }

    private DataSource newDatabase() throws SQLException {
        execute(current, "create database upgraded");
        Function<String, String> setting =
                name -> ConfigProvider.getConfig().getValue("quarkus.datasource." + name, String.class);
        PGSimpleDataSource database = new PGSimpleDataSource();
        database.setUrl(setting.apply("jdbc.url"));
        database.setUser(setting.apply("username"));
        database.setPassword(setting.apply("password"));
        database.setDatabaseName("upgraded");
        return database;
    }

    private static void execute(DataSource database, String sql) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Each row's values, with spaces between them. */
    private static List<String> rows(DataSource database, String query) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            while (result.next()) {
                StringJoiner row = new StringJoiner(" ");
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(result.getString(column));
                }
                rows.add(row.toString());
            }
        }
        return rows;
    }
}
