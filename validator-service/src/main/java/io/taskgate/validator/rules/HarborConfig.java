package io.taskgate.validator.rules;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.record.HarborTask;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

final class HarborConfig implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("harbor-config", Category.JSON_STRUCTURE)
            .finds(
                    "A `task.toml` that is not TOML 1.0, or has a setting of the wrong type, a `[task]` whose `name` is not `org/name`,"
                            + " a step with no name of its own, or an MCP server that cannot be reached. Unknown keys pass.")
            .why("Harbor refuses the task.")
            .example("timeout_sec = \"10m\"", "timeout_sec = 600")
            .advice("Correct that line of task.toml.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new HarborConfig());

    private record Type(String description, Predicate<Object> fits, List<String> keys) {}

    /** A step's own {@code agent} and {@code verifier} tables have the same keys as the task's. */
    private static final List<Type> TYPES = List.of(
            new Type(
                    "a table",
                    TomlTable.class::isInstance,
                    List.of(
                            "task",
                            "metadata",
                            "verifier",
                            "agent",
                            "solution",
                            "environment",
                            "verifier.env",
                            "solution.env",
                            "environment.env",
                            "environment.healthcheck")),
            new Type("a list of tables", HarborConfig::isTables, List.of("steps", "environment.mcp_servers")),
            new Type("a list", TomlArray.class::isInstance, List.of("task.authors", "task.keywords")),
            new Type(
                    "text",
                    String.class::isInstance,
                    List.of("schema_version", "version", "task.description", "environment.docker_image")),
            new Type(
                    "a number above 0",
                    value -> number(value) > 0,
                    List.of("verifier.timeout_sec", "agent.timeout_sec", "environment.build_timeout_sec")),
            new Type(
                    "a whole number",
                    value -> number(value) >= 0 && number(value) % 1 == 0,
                    List.of("environment.cpus", "environment.memory_mb", "environment.storage_mb", "environment.gpus")),
            new Type("true or false", Boolean.class::isInstance, List.of("environment.allow_internet")));

    /** Adds a finding at a place in the file. */
    private interface Faults {
        void add(@Nullable TomlPosition position, String problem);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        HarborView view = subject.harbor();
        if (view == null || view.config == null) {
            return;
        }
        String text = requireNonNull(view.task.text(HarborTask.CONFIG));
        int[] lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
                .toArray();
        Faults faults = (position, problem) -> view.report(
                findings,
                Remedy.UNFIXABLE,
                HarborTask.CONFIG,
                position == null ? 0 : lineStarts[Math.min(position.line(), lineStarts.length) - 1],
                problem);
        if (text.startsWith("\uFEFF")) {
            faults.add(null, "it starts with a byte-order mark, which Harbor does not read; save it as plain UTF-8");
        } else if (view.config.hasErrors()) {
            TomlParseError first = view.config.errors().get(0);
            faults.add(first.position(), String.valueOf(first.getMessage()));
        } else {
            checkTypes(view.config, "", faults);
            checkNames(view.config, faults);
            HarborView.tablesIn(valueAt(view.config, "environment.mcp_servers"))
                    .forEach(server -> checkServer(server, view.config, faults));
        }
    }

    private static void checkTypes(TomlTable table, String prefix, Faults faults) {
        for (Type type : TYPES) {
            for (String key : type.keys()) {
                Object value = valueAt(table, key);
                if (value != null && !type.fits().test(value)) {
                    faults.add(table.inputPositionOf(key), prefix + key + " must be " + type.description());
                }
            }
        }
    }

    private static void checkNames(TomlTable config, Faults faults) {
        if (config.get("task") instanceof TomlTable task
                && !(task.get("name") instanceof String name && name.matches("[^/\\s]+/[^/\\s]+"))) {
            faults.add(
                    config.inputPositionOf(task.contains("name") ? "task.name" : "task"),
                    "[task] needs a name of the form org/name");
        }
        if (HarborView.tablesIn(config.get("steps")).count() > HarborView.MOST_STEPS) {
            faults.add(
                    config.inputPositionOf("steps"),
                    "Taskgate checks tasks of up to " + HarborView.MOST_STEPS + " steps");
        }
        Set<String> seen = new HashSet<>();
        for (TomlTable step : HarborView.tablesIn(config.get("steps")).toList()) {
            if (!(step.get("name") instanceof String name && HarborTask.isName(name))) {
                faults.add(
                        placeOf(step, config.inputPositionOf("steps")),
                        "a step needs a name, which is its folder's under steps/");
            } else if (!seen.add(name)) {
                faults.add(step.inputPositionOf("name"), "two steps have the name " + Texts.quote(name));
            }
            checkTypes(step, "a step's ", faults);
        }
    }

    private static void checkServer(TomlTable server, TomlTable config, Faults faults) {
        String needed = "stdio".equals(server.get("transport")) ? "command" : "url";
        Stream.of("name", needed)
                .filter(key -> !(server.get(key) instanceof String))
                .forEach(key -> faults.add(
                        placeOf(server, config.inputPositionOf("environment.mcp_servers")),
                        "this MCP server needs a " + key));
    }

    private static @Nullable TomlPosition placeOf(TomlTable table, @Nullable TomlPosition otherwise) {
        return table.isEmpty()
                ? otherwise
                : table.inputPositionOf(List.of(table.keySet().iterator().next()));
    }

    private static @Nullable Object valueAt(TomlTable root, String dottedKey) {
        Object value = root;
        for (String key : dottedKey.split("\\.", -1)) {
            value = value instanceof TomlTable table ? table.get(key) : null;
        }
        return value;
    }

    private static boolean isTables(Object value) {
        return value instanceof TomlArray array && HarborView.tablesIn(array).count() == array.size();
    }

    /** Harbor reads a number in quotes as that number. */
    private static double number(Object value) {
        return value instanceof Number number
                ? number.doubleValue()
                : value instanceof String text && text.matches("\\d+(\\.\\d+)?")
                        ? Double.parseDouble(text)
                        : Double.NaN;
    }
}
