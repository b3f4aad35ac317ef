package io.taskgate.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import java.util.stream.Stream;

/** Prints a brief as the API gives it. */
record BriefPrinter(AuthoringCall call, JsonNode brief) {
    static final int WAYPOINTS_TO_PREVIEW = 4;

    private static final int SHORT_LINES = 12;
    private static final int SHORT_CHARACTERS = 1_000;

    static String state(JsonNode brief) {
        return brief.path("state").asText().replace('_', ' ') + (brief.has("waiting") ? ", waiting" : "");
    }

    static String listed(JsonNode texts) {
        return texts.valueStream().map(JsonNode::asText).collect(joining(", "));
    }

    static String counts(JsonNode run) {
        return Texts.number(run.path("accepted").asLong()) + " of "
                + Texts.count(run.path("size").asLong(), "task") + " accepted, "
                + Texts.number(run.path("in_progress").asLong()) + " in progress, "
                + Texts.count(run.path("top_ups").asLong(), "top-up");
    }

    /** After approval the preview is shown only when it is asked for. */
    void print(boolean wantsPreview, boolean full) {
        if (call.json) {
            call.terminal.println(Json.write(brief));
            return;
        }
        call.terminal.println(
                bold(text("title")) + "  " + Terminal.plain("(" + text("id") + ", " + state(brief) + ")"));
        brief.path("waypoints")
                .forEach(waypoint -> line("  %-8s %s"
                        .formatted(
                                waypoint.path("status").asText(),
                                waypoint.path("label").asText())));
        if (wantsPreview || !brief.has("run")) {
            printRounds();
            printPlan(brief.at("/preview/plan"));
            printPreview(brief.path("preview"), full);
        }
        if (brief.has("run")) {
            heading("The run, into " + text("dataset"));
            line("  " + counts(brief.get("run")));
            printDiscarded(brief.at("/run/discarded"));
            printSpent();
        }
        Stream.of("waiting", "problem").filter(brief::has).forEach(why -> {
            line("");
            line((why.equals("waiting") ? "Waiting: " : "") + text(why));
        });
        printNextStep();
    }

    private void printRounds() {
        for (JsonNode round : brief.path("rounds")) {
            if (round.has("feedback")) {
                heading("Round " + round.path("number").asInt());
                round.get("feedback").asText().lines().forEach(words -> line("  > " + words));
                round.path("changes").forEach(change -> line("  " + change.asText()));
            }
        }
    }

    private void printPlan(JsonNode plan) {
        if (plan.isMissingNode()) {
            return;
        }
        heading("The plan of round " + brief.at("/preview/round").asInt() + " ("
                + brief.at("/preview/plan_hash").asText() + ")");
        Table table = new Table();
        Stream.of("agent", "goal", "kind", "size", "difficulty", "strictness", "language")
                .forEach(name -> table.row(name, plan.path("outline").path(name).asText()));
        table.row("profile", plan.path("profile").asText());
        if (!brief.path("resources").isEmpty()) {
            table.row("resources", listed(brief.path("resources")));
        }
        plan.path("axes")
                .forEach(axis -> table.row(
                        "axis",
                        axis.path("values")
                                .valueStream()
                                .map(value -> value.path("name").asText()
                                        + (value.path("weight").asInt() == 1
                                                ? ""
                                                : ":" + value.path("weight").asInt()))
                                .collect(joining(",", axis.path("name").asText() + "=", ""))));
        plan.path("guidelines").forEach(guideline -> table.row("guideline", guideline.asText()));
        table.print(call.terminal, "  ");
    }

    private void printPreview(JsonNode preview, boolean full) {
        int number = 0;
        for (JsonNode task : preview.path("tasks")) {
            heading("Task " + ++number + ": " + task.path("summary").asText());
            line(task.path("axes")
                    .propertyStream()
                    .map(axis -> axis.getKey() + "=" + axis.getValue().asText())
                    .collect(joining(", ", "  ", "")));
            task.path("notes")
                    .forEach(note -> call.terminal.println(
                            "  " + call.terminal.styled(Terminal.Style.YELLOW, Terminal.plain(note.asText()))));
            task.path("sections").forEach(section -> printSection(section, full));
        }
        if (!preview.path("discarded").isEmpty() && !brief.has("problem")) {
            heading("Drafts that came to nothing");
            printDiscarded(preview.get("discarded"));
        }
        JsonNode estimate = preview.path("estimate");
        if (estimate.hasNonNull("calls")) {
            heading("The full run");
            line("  About " + Texts.count(estimate.get("calls").asLong(), "call")
                    + (estimate.hasNonNull("cost_usd")
                            ? ", at an estimated cost of "
                                    + Spending.amount(estimate.get("cost_usd").decimalValue())
                            : "")
                    + ".");
            line("  " + estimate.path("basis").asText());
        }
    }

    private void printSection(JsonNode section, boolean full) {
        String whole = section.path("text").asText().strip();
        int lines = section.path("folded").asBoolean() ? 2 : SHORT_LINES;
        String shown = full
                ? whole
                : Texts.abbreviate(
                        whole.lines().limit(lines).collect(joining("\n")), SHORT_CHARACTERS * lines / SHORT_LINES);
        call.terminal.println("  "
                + call.terminal.styled(
                        Terminal.Style.BLUE,
                        Terminal.plain(section.path("label").asText())));
        shown.lines().forEach(words -> line("    " + words));
        if (!shown.equals(whole)) {
            call.terminal.println(call.terminal.styled(Terminal.Style.DIM, "    [cut; `brief get --full` shows all]"));
        }
    }

    private void printDiscarded(JsonNode groups) {
        groups.forEach(group -> line("  " + Texts.number(group.path("drafts").asLong())
                + (group.path("rejected").asBoolean() ? " rejected as " : " discarded as ")
                + group.path("reason").asText() + ": "
                + Texts.abbreviate(group.path("example").asText(), 200)));
    }

    private void printSpent() {
        line("");
        Table table = new Table("Stage", "Calls", "Tokens", "Cost");
        brief.path("spent")
                .forEach(stage -> table.row(
                        stage.path("stage").asText(),
                        stage.path("calls").asLong(),
                        stage.path("input_tokens").asLong()
                                + stage.path("output_tokens").asLong(),
                        stage.has("cost") ? Spending.amount(stage.get("cost").decimalValue()) : "unknown"));
        table.print(call.terminal, "  ");
    }

    private void printNextStep() {
        String feedback = call.command("brief feedback " + text("id") + " TEXT");
        String next = switch (text("state")) {
            case "preview_ready" ->
                "Next, "
                        + call.command("brief approve " + text("id") + " --round "
                                + brief.at("/preview/round").asInt()) + " or " + feedback + ".";
            case "preview_failed" -> "Try again with " + feedback + ".";
            case "completed" ->
                "Release " + text("release") + " is at " + call.api().server() + "/datasets/"
                        + Urls.encode(text("dataset")) + "/releases/" + text("release");
            case "failed" ->
                brief.at("/run/accepted").asLong() == 0
                        ? ""
                        : call.command("brief approve " + text("id")) + " tries the release again.";
            default -> "";
        };
        if (!next.isEmpty()) {
            line("");
            line(next);
        }
    }

    private String text(String member) {
        return brief.path(member).asText();
    }

    private void heading(String words) {
        call.terminal.println("\n" + bold(words));
    }

    private String bold(String words) {
        return call.terminal.styled(Terminal.Style.BOLD, Terminal.plain(words));
    }

    private void line(String words) {
        call.terminal.println(Terminal.plain(words));
    }
}
