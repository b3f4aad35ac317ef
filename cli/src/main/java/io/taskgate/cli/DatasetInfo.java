package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.convert.Target;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The entry in {@code dataset_info.json} without which LLaMA-Factory does not find a file, or ignores some of its columns. */
final class DatasetInfo {
    static final String FILE_NAME = "dataset_info.json";
    private static final List<String> OPTIONAL =
            List.of("system", "history", "tools", "chosen", "rejected", "images", "videos", "audios");

    private final Path file;
    private final String name;
    private final ObjectNode entry;
    private final ObjectNode entries;
    private boolean hasMasks;

    /** Fails before any work is done, if it is going to. An empty name stands for the output's. */
    DatasetInfo(Path out, String name, Target target) throws IOException {
        String fileName = String.valueOf(out.getFileName());
        if (ConvertOutput.isStandard(out) || fileName.equals(FILE_NAME)) {
            throw new UserError("--dataset-info needs --out to name a file other than " + FILE_NAME + ".");
        }
        this.file = out.resolveSibling(FILE_NAME);
        this.name = name.isEmpty() ? fileName.replaceFirst("\\.[^.]*$", "") : name;
        this.entry = Json.object().put("file_name", fileName).setAll(layout(target));
        this.entries = Files.exists(file) ? read(file) : Json.object();
    }

    private static ObjectNode layout(Target target) {
        ObjectNode layout = Json.object().put("formatting", "alpaca");
        if (target == Target.SHAREGPT_PREFERENCE || target == Target.ALPACA_PREFERENCE) {
            layout.put("ranking", true);
        }
        ObjectNode columns = layout.putObject("columns");
        switch (target) {
            case ALPACA ->
                columns.put("prompt", "instruction").put("query", "input").put("response", "output");
            case ALPACA_PREFERENCE -> columns.put("prompt", "instruction").put("query", "input");
            case PROMPT_COMPLETION -> columns.put("prompt", "prompt").put("response", "completion");
            case TEXT -> columns.put("prompt", "text");
            case SHAREGPT, SHAREGPT_PREFERENCE -> columns.put("messages", "conversations");
            case MESSAGES, TRL, ID_MESSAGES -> {
                columns.put("messages", "messages");
                layout.putObject("tags")
                        .put("role_tag", "role")
                        .put("content_tag", "content")
                        .put("user_tag", Roles.USER)
                        .put("assistant_tag", Roles.ASSISTANT)
                        .put("system_tag", Roles.SYSTEM);
            }
            default ->
                throw new UserError(
                        "--dataset-info cannot describe " + target.code() + " to LLaMA-Factory. Convert to sharegpt,"
                                + " sharegpt-preference, alpaca, alpaca-preference, messages, prompt-completion or text.");
        }
        return columns.has("messages") ? layout.put("formatting", "sharegpt") : layout;
    }

    private static ObjectNode read(Path file) throws IOException {
        String text = Payload.of(Files.readAllBytes(file)).json();
        if (text != null
                && Json.read(text, Limits.DEFAULT.nestingDepth()) instanceof JsonReading.Read read
                && read.flaws().isEmpty()
                && read.value() instanceof ObjectNode entries) {
            return entries;
        }
        throw new UserError(file + " is not a valid JSON object, so its entries could not be kept. Mend or move it.");
    }

    void observe(ObjectNode record, Source source) {
        JsonNode messages = record.path("messages");
        if (!messages.isMissingNode()
                && (record.has("tools") || !messages.valueStream().allMatch(DatasetInfo::isPlain))) {
            throw new UserError(ConvertSummary.place(source)
                    + " has tools, media or reasoning, which LLaMA-Factory does not read in"
                    + " this spelling. Use --to sharegpt with --dataset-info.");
        }
        OPTIONAL.stream()
                .filter(record::has)
                .forEach(column -> entry.withObjectProperty("columns").put(column, column));
        hasMasks |= messages.findValue("weight") != null
                || record.path("conversations").findValue("loss") != null;
    }

    private static boolean isPlain(JsonNode message) {
        return message.path("content").isTextual()
                && Stream.of("tool_calls", "reasoning", "reasoning_content", "thinking")
                        .noneMatch(message::has);
    }

    void save(Terminal terminal) throws IOException {
        boolean replaces = entries.has(name) && !entries.get(name).equals(entry);
        try (LinesFile saved = new LinesFile(file)) {
            saved.write(Json.writeIndented(entries.set(name, entry)).getBytes(UTF_8));
            saved.commit();
        }
        terminal.note((replaces ? "Replaced " : "Listed ") + Texts.quote(name) + " in " + file + ".");
        if (hasMasks) {
            terminal.note(
                    "warning: LLaMA-Factory ignores the masks of single turns. Its mask_history setting trains only each"
                            + " row's last answer, which suits --per-turn.");
        }
    }
}
