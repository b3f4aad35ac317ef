package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks Parquet in both directions against an implementation that shares no code with ours. */
class DuckDbTest {
    private static Connection duckDb;

    @TempDir
    Path folder;

    @BeforeAll
    static void connect() throws SQLException {
        Properties offline = new Properties();
        offline.setProperty("autoinstall_known_extensions", "false");
        offline.setProperty("autoload_known_extensions", "false");
        duckDb = DriverManager.getConnection("jdbc:duckdb:", offline);
    }

    @AfterAll
    static void disconnect() throws SQLException {
        duckDb.close();
    }

    static Stream<Arguments> values() {
        return Stream.of(
                argumentSet("text", "'é\"😀'", "'é\\'😀'"),
                argumentSet("null", "NULL::VARCHAR", "null"),
                argumentSet("unsigned", "[18446744073709551615::UBIGINT]", "[18446744073709551615]"),
                argumentSet("float", "0.1::FLOAT", "0.1"),
                argumentSet("doubles", "[2, 12345678.5, 1e-7]::DOUBLE[]", "[2.0,12345678.5,1.0E-7]"),
                argumentSet("not numbers", "['nan', '-inf']::DOUBLE[]", "[null,'-Infinity']"),
                argumentSet("decimals", "{s: 3.30::DECIMAL(4,2), l: -1.5::DECIMAL(30,3)}", "{'s':3.30,'l':-1.500}"),
                argumentSet("date", "DATE '1969-12-31'", "'1969-12-31'"),
                argumentSet("time", "TIME '10:20:00'", "'10:20:00'"),
                argumentSet("timestamp", "TIMESTAMP '2024-01-02 03:04:05.25'", "'2024-01-02T03:04:05.25'"),
                argumentSet("instant", "TIMESTAMPTZ '2024-01-02 03:04:00+01'", "'2024-01-02T02:04:00Z'"),
                argumentSet(
                        "UUID",
                        "UUID '00112233-4455-6677-8899-aabbccddeeff'",
                        "'00112233-4455-6677-8899-aabbccddeeff'"),
                argumentSet("binary", "['abc'::BLOB, '\\xFF\\x00'::BLOB]", "['abc','/wA=']"),
                argumentSet("JSON", "'{\"a\":\n [1.50]}'::JSON", "{'a':[1.50]}"),
                argumentSet("lists", "[[1, NULL], [], NULL]", "[[1,null],[],null]"),
                argumentSet("structs", "[{b: 1, a: NULL::INT}, NULL]", "[{'b':1,'a':null},null]"),
                argumentSet("maps", "[MAP {1: ['a'], 2: NULL}, MAP {}]", "[{'1':['a'],'2':null},{}]"));
    }

    @ParameterizedTest
    @MethodSource("values")
    void readsEachTypeAsJson(String sql, String value) throws Exception {
        Path file = copy("SELECT " + sql + " AS v, true AS after", "");

        assertThat(Reading.texts(Reading.records(file, "a"))).containsExactly(json("{'v':" + value + ",'after':true}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "zstd, PARQUET_VERSION v2"})
    void readsEveryRowGroupUnderEachCodec(String codec) throws Exception {
        Path file = copy(
                "SELECT i, ['t' || i, 'u'] AS l FROM range(5000) r(i)", ", ROW_GROUP_SIZE 2048, COMPRESSION " + codec);

        List<RawRecord> records = Reading.records(file, "a");

        assertThat(Reading.texts(records))
                .isEqualTo(IntStream.range(0, 5000)
                        .mapToObj(i -> json("{'i':" + i + ",'l':['t" + i + "','u']}"))
                        .toList());
        assertThat(records.get(4999).source()).isEqualTo(new Source("a", 5000, 5000));
    }

    @Test
    void namesACodecThatItLacks() throws Exception {
        Path file = copy("SELECT 1", ", COMPRESSION brotli");

        assertThatThrownBy(() -> Reading.records(file, "a"))
                .hasMessageStartingWith("a is a Parquet file compressed with BROTLI");
    }

    @Test
    void writesRealListsAndStructsAndJsonOnlyWhereNeeded() throws Exception {
        Path file = Files.write(
                folder.resolve("a.parquet"),
                Reading.parquet(
                        "{'id':1,'score':1,'messages':[{'role':'user','content':'Hi'}]}",
                        "{'id':'b','score':0.5,'messages':[{'role':'bot','call':{'arguments':{'x':1}}}],'tools':[{'n':1}]}"));

        assertThat(query("SELECT column_name || ' ' || column_type FROM (DESCRIBE FROM '" + file + "')"))
                .map(type -> type.replace("\"", ""))
                .containsExactly(
                        "id JSON",
                        "score DOUBLE",
                        "messages STRUCT(role VARCHAR, content VARCHAR, call STRUCT(arguments JSON))[]",
                        "tools JSON[]");
        assertThat(query(
                        "SELECT concat_ws('|', id, score, messages[1].content, messages[1].call.arguments, tools[1]) FROM '"
                                + file + "'"))
                .containsExactly("1|1.0|Hi", json("'b'|0.5|{'x':1}|{'n':1}"));
    }

    private Path copy(String select, String options) throws SQLException {
        Path file = folder.resolve("a.parquet");
        try (Statement statement = duckDb.createStatement()) {
            statement.execute("COPY (" + select + ") TO '" + file + "' (FORMAT parquet" + options + ")");
        }
        return file;
    }

    private static List<String> query(String sql) throws SQLException {
        try (Statement statement = duckDb.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
