package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.text.Texts;

/** Prints what the gateway says of itself: first why work waits, then what it has cost. */
record RegenerationStatus(JsonNode status) {

    void printPauses(Terminal terminal) {
        if (status.path("state").asText().equals("paused")) {
            warn(terminal, "Regeneration is paused", status);
        }
        if (status.path("state").asText().equals("unreachable")) {
            terminal.println(terminal.styled(Terminal.Style.YELLOW, "The gateway does not answer")
                    + ": tasks that need a model wait until it does.\n");
        }
        for (JsonNode held : status.path("held_datasets")) {
            warn(terminal, "Dataset " + held.path("dataset").asText() + " is held at its spending cap", held);
        }
    }

    void printSpend(Terminal terminal) {
        if (status.path("total").path("calls").asLong() == 0) {
            return;
        }
        terminal.println("\n" + terminal.styled(Terminal.Style.BOLD, "Regeneration"));
        Table table = new Table("Dataset", "Calls", "Input tokens", "Output tokens", "Cost");
        for (JsonNode sums : status.path("by_dataset")) {
            table.row(
                    sums.path("dataset").asText(),
                    sums.path("calls").asLong(),
                    tokens(sums.path("input_tokens")),
                    tokens(sums.path("output_tokens")),
                    cost(sums));
        }
        table.print(terminal, "  ");
        JsonNode spent = status.path("today").path("spent");
        JsonNode cap = status.path("caps").path("daily");
        if (spent.isNumber()) {
            terminal.println(
                    "  Today (UTC), on all datasets: " + amount(spent) + (cap.isNumber() ? " of " + amount(cap) : ""));
        }
    }

    private static void warn(Terminal terminal, String headline, JsonNode pause) {
        terminal.println(terminal.styled(Terminal.Style.YELLOW, Terminal.plain(headline)) + ": "
                + Terminal.plain(pause.path("why").asText()));
        terminal.println(
                "  Since " + Terminal.plain(pause.path("since").asText().replaceFirst("\\.\\d+", "")) + ", with "
                        + Texts.count(pause.path("queued").asLong(), "task")
                        + " queued. It resumes by itself once that changes.\n");
    }

    private static Object tokens(JsonNode count) {
        return count.isNumber() ? Long.valueOf(count.asLong()) : "unknown";
    }

    private static String cost(JsonNode sums) {
        String known = sums.has("cost") ? amount(sums.path("cost")) : "unknown";
        return sums.has("estimated_cost")
                ? known + " (and an estimated " + amount(sums.path("estimated_cost")) + ")"
                : known;
    }

    private static String amount(JsonNode number) {
        return Texts.amount(number.decimalValue());
    }
}
