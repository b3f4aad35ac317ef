package io.taskgate.model.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.JsonReading.Cause;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class JsonTest {
    static Stream<Arguments> oneReading() {
        String plain = "{\"a\":\"x\",\"b\":[1,true]}";
        return Stream.of(
                argumentSet("code fence", "```json\n" + plain + "\n```", plain, "a code fence"),
                argumentSet("fence on the same line", "```" + plain + "```", plain, "a code fence"),
                argumentSet("chatter", "Sure! Here it is: " + plain + " Anything else?", plain, "text around it"),
                argumentSet(
                        "chatter with brackets",
                        "Task [2] for {name}:\n" + plain + "\nSee [1].",
                        plain,
                        "text around it"),
                argumentSet(
                        "anything beside a closed fence",
                        "```\n" + plain + "\n```\n\"a\": 1 is a guess :]",
                        plain,
                        "a code fence and text around it"),
                argumentSet("every star escaped", "{\"a\":\"\\*x\\* 1\\.\"}", "{\"a\":\"*x* 1.\"}", "Markdown escapes"),
                argumentSet("trailing commas", "{\"a\":\"x\",\"b\":[1,true,],}", plain, "a trailing comma"),
                argumentSet("comma after the record", plain + ",", plain, "a trailing comma"),
                argumentSet(
                        "comments", "{ // one\n\"a\":\"x\", /* \"two\" */ # three\n\"b\":[1,true]}", plain, "comments"),
                argumentSet(
                        "comment marks in strings",
                        "{\"u\":\"http://h/#f /* x */\",}",
                        "{\"u\":\"http://h/#f /* x */\"}",
                        "a trailing comma"),
                argumentSet(
                        "comma and bracket in a string", "{\"c\":\"[1,]\",}", "{\"c\":\"[1,]\"}", "a trailing comma"),
                argumentSet("single quotes", "{'a':'it\\'s \"so\"'}", "{\"a\":\"it's \\\"so\\\"\"}", "single quotes"),
                argumentSet(
                        "curly quotes",
                        "{“a”:“say “hi” to \"them\"”}",
                        "{\"a\":\"say “hi” to \\\"them\\\"\"}",
                        "curly quotes"),
                argumentSet("curly quotes as content", "{\"a\":\"“hi”\",}", "{\"a\":\"“hi”\"}", "a trailing comma"),
                argumentSet(
                        "Python literals",
                        "{\"a\":None,\"b\":\"None\",\"c\":True}",
                        "{\"a\":null,\"b\":\"None\",\"c\":true}",
                        "Python literals"),
                argumentSet(
                        "Python escapes",
                        "{'a':'\\xe9\\U0001F697'}",
                        "{\"a\":\"é🚗\"}",
                        "single quotes and Python literals"),
                argumentSet(
                        "raw line breaks",
                        "{\"a\":\"x\ny\r\nz\"}",
                        "{\"a\":\"x\\ny\\nz\"}",
                        "raw line breaks in strings"),
                argumentSet(
                        "Markdown escapes",
                        "\\[{\"a\\_b\":\"x \\!= y\\[0\\]\"}\\]",
                        "[{\"a_b\":\"x != y[0]\"}]",
                        "Markdown escapes"),
                argumentSet(
                        "a real backslash before an underscore",
                        "{\"a\":\"\\\\_\\_\"}",
                        "{\"a\":\"\\\\__\"}",
                        "Markdown escapes"),
                argumentSet("keys without quotes", "{a:\"x\",b:[1,true]}", plain, "keys without quotes"),
                argumentSet("no-break spaces", "{\u00A0\"a\":\"x\",\"b\":[1,true]}", plain, "unusual white space"),
                argumentSet(
                        "encoded twice",
                        Json.write(TextNode.valueOf(plain)),
                        plain,
                        "a second layer of string encoding"),
                argumentSet(
                        "numbers keep their spelling",
                        "{\"n\":[1.50,1E3,-0,12345678901234567890],}",
                        "{\"n\":[1.50,1E3,-0,12345678901234567890]}",
                        "a trailing comma"));
    }

    @ParameterizedTest
    @MethodSource
    void oneReading(String text, String expected, String flaws) {
        assertThat(Json.read(text, 200)).isInstanceOfSatisfying(JsonReading.Read.class, read -> {
            assertThat(Json.write(read.value())).isEqualTo(expected);
            assertThat(read.describeFlaws()).isEqualTo(flaws);
        });
    }

    static Stream<Arguments> noReadingWithoutAGuess() {
        return Stream.of(
                argumentSet("cut inside a string", "{\"a\":\"x", Cause.CUT_OFF),
                argumentSet("cut before the last bracket", "[{\"a\":\"x\"}", Cause.CUT_OFF),
                argumentSet("cut inside a fence", "```json\n{\"a\":[1,\n```", Cause.CUT_OFF),
                argumentSet("start cut off", "x\", \"turns\": [{\"a\":1}]}", Cause.AMBIGUOUS),
                argumentSet("unescaped quotes", "{\"a\":\"the \"Heron\" sank\"}", Cause.AMBIGUOUS),
                argumentSet(
                        "unescaped quotes before a comment mark", "{\"a\":\"see \"#1\" below\"\n}", Cause.AMBIGUOUS),
                argumentSet("unescaped quote before a brace", "{\"a\":\"type \"}\" last\"}", Cause.AMBIGUOUS),
                argumentSet("unescaped apostrophe", "{'a':'it's'}", Cause.AMBIGUOUS),
                argumentSet("missing comma", "{\"a\":1 \"b\":2}", Cause.AMBIGUOUS),
                argumentSet("closed too early", "{\"a\":1}, \"b\":2}", Cause.AMBIGUOUS),
                argumentSet("key given twice", "{\"a\":1,\"a\":2}", Cause.AMBIGUOUS),
                argumentSet("backslash of a regular expression", "{\"a\":\"v1\\.2\"}", Cause.AMBIGUOUS),
                argumentSet("backslash of a glob", "{\"a\":\"2 * 3; rm \\*\"}", Cause.AMBIGUOUS),
                argumentSet("backslash of a character literal", "{\"a\":\"c == '\\''\"}", Cause.AMBIGUOUS),
                argumentSet("backslash of a path", "{\"a\\_b\":\"C:\\dir\"}", Cause.AMBIGUOUS),
                argumentSet("not a number", "{\"a\":NaN}", Cause.AMBIGUOUS),
                argumentSet("an essay around it", "Some words. ".repeat(100) + "{\"a\":1}", Cause.AMBIGUOUS),
                argumentSet("a second code block", "```json\n{\"a\":1}\n```\n```c\nint x;\n```", Cause.AMBIGUOUS),
                argumentSet("two values", "{\"a\":1}\n{\"a\":2}", Cause.SEVERAL_VALUES),
                argumentSet("prose", "I cannot help with that.", Cause.NO_JSON),
                argumentSet("too deep", "[".repeat(201) + "]".repeat(201), Cause.TOO_DEEP),
                argumentSet("far too deep", "{\"a\":".repeat(100_000), Cause.TOO_DEEP));
    }

    @ParameterizedTest
    @MethodSource
    void noReadingWithoutAGuess(String text, Cause cause) {
        assertThat(Json.read(text, 200))
                .isInstanceOfSatisfying(
                        JsonReading.Unreadable.class,
                        broken -> assertThat(broken.cause()).isEqualTo(cause));
    }

    @Test
    void readsUpToTheDepthLimit() {
        assertThat(Json.read("[".repeat(200) + "]".repeat(200), 200)).isInstanceOf(JsonReading.Read.class);
    }

    @Test
    void salvagesOnlyCompleteValuesOfACutRecord() {
        JsonReading.Unreadable broken =
                (JsonReading.Unreadable) Json.read("{\"id\":\"TD-1\",\"summary\":\"half a sen", 200);

        assertThat(Json.write(broken.salvage())).isEqualTo("{\"id\":\"TD-1\"}");
    }

    @Test
    void indentingDeepNestingDoesNotMultiplyItsSize() {
        String deep = "[".repeat(190) + "1,".repeat(10_000) + "1" + "]".repeat(190);

        assertThat(Json.writeIndented(SampleTasks.parse(deep))).hasSizeLessThan(2 * deep.length());
    }

    @Test
    void escapesLoneSurrogatesAndLeavesEmojiReadable() {
        assertThat(Json.write(TextNode.valueOf("🚗\uD83D\u0000"))).isEqualTo("\"🚗\\ud83d\\u0000\"");
    }

    @Test
    void locatesAValueOrItsNearestAncestor() {
        String text = "Here:\n[{'a': [10, {\"b\": 20},]}]";

        assertThat(JsonLocator.locate(text, Set.of("/a/1/b", "/a/1/missing"), 200))
                .containsEntry("/a/1/b", text.indexOf("20"))
                .containsEntry("/a/1/missing", text.indexOf("{\"b"));
    }
}
