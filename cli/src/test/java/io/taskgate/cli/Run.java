package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command in this JVM. */
record Run(int status, String out, String err) {

    static Run of(Object... args) {
        return with(Map.of(), "", args);
    }

    static Run with(Map<String, String> variables, String input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false, false);
        int status = TaskgateCommand.run(
                terminal,
                new Environment(variables),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static List<JsonNode> jsonLines(String text) {
        return text.lines().map(SampleTasks::parse).toList();
    }
}
