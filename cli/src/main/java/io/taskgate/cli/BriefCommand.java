package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "brief", description = "Turn a paragraph into a dataset: preview three tasks, give feedback, approve.")
final class BriefCommand {
    private static final String ID = "The brief's id, as `brief create` and `brief list` give it.";

    private BriefCommand() {}

    static CommandLine of(Terminal terminal, Environment environment) {
        return new CommandLine(new BriefCommand())
                .addSubcommand(new Create(terminal, environment))
                .addSubcommand(new Get(terminal, environment))
                .addSubcommand(new Watch(terminal, environment))
                .addSubcommand(new Feedback(terminal, environment))
                .addSubcommand(new Approve(terminal, environment))
                .addSubcommand(new Cancel(terminal, environment))
                .addSubcommand(new ListBriefs(terminal, environment));
    }

    private static String path(String id) {
        if (!id.matches("[0-9a-f]{12}")) {
            throw new UserError(Texts.quote(id) + " is not a brief's id. `taskgate brief list` shows them.");
        }
        return "/briefs/" + id;
    }

    /** A command that sets work going. */
    abstract static class Starting extends AuthoringCall {
        @Option(names = "--wait", description = "Go on as `brief watch` does.")
        boolean waits;

        Starting(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        int started(JsonNode brief, String news) throws InterruptedException {
            String id = brief.path("id").asText();
            if (waits) {
                terminal.note(news);
                return new BriefWatcher(this).watch(path(id));
            }
            terminal.println(json ? Json.write(brief) : Terminal.plain(news));
            if (!json) {
                terminal.note(
                        "Follow it with " + command("brief watch " + id) + ", or at " + api().server() + path(id));
            }
            return ExitStatus.OK;
        }
    }

    @Command(
            name = "create",
            description = "Give a brief: who the agent is, what kind of tasks, and how strict the grading.",
            sortOptions = false)
    static final class Create extends Starting {
        @Parameters(index = "0", arity = "0..1", paramLabel = "TEXT", description = "The brief, in plain words.")
        @Nullable
        String text;

        @Option(names = "--dataset", paramLabel = "NAME", description = "The new dataset. Default: brief-ID.")
        @Nullable
        String dataset;

        @Option(
                names = "--resource",
                paramLabel = "NAME",
                description =
                        "A registered resource to write from; may be repeated. Default: those that the brief names.")
        List<String> resources = new ArrayList<>();

        @Mixin
        final BriefOptions options = new BriefOptions();

        Create(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws IOException, InterruptedException {
            ObjectNode request = options.request(text, terminal).put("dataset", dataset);
            resources.forEach(name -> request.withArrayProperty("resources").add(name));
            JsonNode brief = post("/briefs", request);
            String used =
                    brief.path("resources").isEmpty() ? "" : ", from " + BriefPrinter.listed(brief.path("resources"));
            return started(
                    brief,
                    "Brief " + brief.path("id").asText() + " is taken, for the dataset "
                            + brief.path("dataset").asText() + used + ".");
        }
    }

    @Command(name = "get", description = "Show a brief's plan and preview, or how its run stands.")
    static final class Get extends AuthoringCall {
        @Parameters(paramLabel = "ID", description = ID)
        String id = "";

        @Option(names = "--round", paramLabel = "N", description = "Show this round's plan and preview.")
        @Nullable
        Integer round;

        @Option(names = "--full", description = "Show every part of the tasks, however long.")
        boolean full;

        Get(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws InterruptedException {
            new BriefPrinter(this, get(path(id) + (round == null ? "" : "?round=" + round)))
                    .print(round != null || full, full);
            return ExitStatus.OK;
        }
    }

    @Command(
            name = "watch",
            description =
                    "Follow a brief until it has a preview or a release. The exit status is 1 if it ends otherwise, or short.")
    static final class Watch extends AuthoringCall {
        @Parameters(paramLabel = "ID", description = ID)
        String id = "";

        Watch(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws InterruptedException {
            return new BriefWatcher(this).watch(path(id));
        }
    }

    @Command(name = "feedback", description = "Say what should change, and get a new preview.", sortOptions = false)
    static final class Feedback extends Starting {
        @Parameters(index = "0", paramLabel = "ID", description = ID)
        String id = "";

        @Parameters(index = "1", arity = "0..1", paramLabel = "TEXT", description = "The feedback, in plain words.")
        @Nullable
        String text;

        @Mixin
        final BriefOptions options = new BriefOptions();

        Feedback(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws IOException, InterruptedException {
            JsonNode brief = post(path(id) + "/feedback", options.request(text, terminal));
            return started(brief, "Round " + brief.path("round").asInt() + " has begun.");
        }
    }

    @Command(name = "approve", description = "Freeze the plan, write the whole dataset and release it.")
    static final class Approve extends Starting {
        @Parameters(paramLabel = "ID", description = ID)
        String id = "";

        @Option(names = "--round", paramLabel = "N", description = "Approve this round's plan. Default: the latest.")
        @Nullable
        Integer round;

        Approve(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws InterruptedException {
            JsonNode brief = post(path(id) + "/approval", Json.object().put("round", round));
            return started(
                    brief,
                    "The plan of round " + brief.path("approved_round").asInt() + " is approved: "
                            + Texts.count(brief.at("/run/size").asLong(), "task") + " for the dataset "
                            + brief.path("dataset").asText() + ".");
        }
    }

    @Command(
            name = "cancel",
            description = "Stop all work on a brief, for good. Its accepted tasks stay in the dataset.")
    static final class Cancel extends AuthoringCall {
        @Parameters(paramLabel = "ID", description = ID)
        String id = "";

        Cancel(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws InterruptedException {
            JsonNode brief = post(path(id) + "/cancellation", Json.object());
            terminal.println(json ? Json.write(brief) : "Brief " + id + " is cancelled.");
            return ExitStatus.OK;
        }
    }

    @Command(name = "list", description = "List briefs, the newest first.")
    static final class ListBriefs extends AuthoringCall {
        @Option(names = "--limit", paramLabel = "N", description = "How many, up to 1000. Default: 50.")
        int limit = 50;

        ListBriefs(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws InterruptedException {
            JsonNode answer = get("/briefs?limit=" + limit);
            if (json || answer.path("briefs").isEmpty()) {
                terminal.println(
                        json
                                ? Json.write(answer)
                                : "There are no briefs. Give one with " + command("brief create TEXT") + ".");
                return ExitStatus.OK;
            }
            Table table = new Table("Id", "State", "Rounds", "Dataset", "Title");
            answer.path("briefs")
                    .forEach(brief -> table.row(
                            brief.path("id").asText(),
                            BriefPrinter.state(brief),
                            brief.path("round").asInt(),
                            brief.path("dataset").asText(),
                            brief.path("title").asText()));
            table.print(terminal, "");
            return ExitStatus.OK;
        }
    }
}
