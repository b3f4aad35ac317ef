package io.taskgate.cli;

import io.taskgate.model.Product;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

@Command(
        name = "taskgate",
        description = {
            "The quality gate between whatever generates LLM fine-tuning data and whatever trains on it.",
            "New here? Try `taskgate demo`, or `taskgate validate FILE`."
        },
        footer = {
            "",
            "Exit status: 0 on success, 1 when a record or a check fails, 2 when it could not run or found no records."
        },
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 110,
        versionProvider = TaskgateCommand.Version.class)
final class TaskgateCommand {
    private static final List<String> NAMES = List.of(
            "validate",
            "repair",
            "convert",
            "inspect",
            "audit",
            "release",
            "verify",
            "diff",
            "mirror",
            "rules",
            "profiles",
            "serve",
            "demo",
            "submit",
            "status",
            "retry",
            "download",
            "delete",
            "brief",
            "resources");

    private TaskgateCommand() {}

    /** Runs one command line and returns its exit status. A user's mistake is a sentence, never a stack trace. */
    static int run(Terminal terminal, Environment environment, String... args) {
        CommandLine command = new CommandLine(new TaskgateCommand());
        // Picocli reads every option of a command as it is added, and for all of them that outlasts checking a file.
        boolean namesOne = args.length > 0 && NAMES.contains(args[0]);
        for (String name : namesOne ? List.of(args[0]) : NAMES) {
            command.addSubcommand(subcommand(name, terminal, environment));
        }
        command.setExpandAtFiles(false);
        try {
            int status = execute(command, terminal, args);
            terminal.flush();
            return status;
        } catch (ParameterException mistake) {
            return misused(mistake, terminal);
        } catch (Exception | OutOfMemoryError failure) {
            return failed(failure, terminal, environment);
        }
    }

    private static Object subcommand(String name, Terminal terminal, Environment environment) {
        return switch (name) {
            case "validate" -> new ValidateCommand(terminal, environment);
            case "repair" -> new RepairCommand(terminal, environment);
            case "convert" -> new ConvertCommand(terminal, environment);
            case "inspect" -> new InspectCommand(terminal, environment);
            case "audit" -> DatasetOption.withOptionalPaths(new AuditCommand(terminal, environment));
            case "release" -> DatasetOption.withOptionalPaths(new ReleaseCommand(terminal, environment));
            case "verify" -> new VerifyCommand(terminal, environment);
            case "diff" -> new DiffCommand(terminal, environment);
            case "mirror" -> new MirrorCommand(terminal, environment);
            case "rules" -> new RulesCommand(terminal);
            case "profiles" -> new ProfilesCommand(terminal, environment);
            case "serve" -> new ServeCommand(terminal, environment);
            case "demo" -> new DemoCommand(terminal, environment);
            case "submit" -> new SubmitCommand(terminal, environment);
            case "status" -> new StatusCommand(terminal, environment);
            case "retry" -> new RetryCommand(terminal, environment);
            case "download" -> new DownloadCommand(terminal, environment);
            case "delete" -> new DeleteCommand(terminal, environment);
            case "brief" -> BriefCommand.of(terminal, environment);
            case "resources" -> ResourcesCommand.of(terminal, environment);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static int execute(CommandLine command, Terminal terminal, String... args) throws Exception {
        List<CommandLine> parsed = command.parseArgs(args).asCommandLineList();
        CommandLine chosen = parsed.get(parsed.size() - 1);
        if (parsed.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            terminal.println(new Version().getVersion()[0]);
            return ExitStatus.OK;
        }
        boolean wantsHelp = parsed.stream().anyMatch(CommandLine::isUsageHelpRequested);
        if (!wantsHelp && chosen.getCommand() instanceof Callable<?> callable) {
            return (Integer) callable.call();
        }
        terminal.println(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
        return wantsHelp ? ExitStatus.OK : ExitStatus.CANNOT_RUN;
    }

    private static int misused(ParameterException mistake, Terminal terminal) {
        terminal.error(describe(mistake));
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            terminal.note("Did you mean " + unmatched.getSuggestions().get(0) + "?");
        }
        terminal.note("See `" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return ExitStatus.CANNOT_RUN;
    }

    private static String describe(ParameterException mistake) {
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && !mistake.getCommandLine().getSubcommands().isEmpty()) {
            return "There is no command " + Texts.quote(unmatched.getUnmatched().get(0)) + ".";
        }
        return String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "");
    }

    private static int failed(Throwable failure, Terminal terminal, Environment environment) {
        if (failure instanceof Terminal.Closed) {
            return ExitStatus.CANNOT_RUN;
        }
        terminal.error(UserError.describe(failure));
        if (environment.isDebugging()) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            trace.toString().lines().forEach(terminal::note);
        }
        return ExitStatus.CANNOT_RUN;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            return new String[] {"taskgate " + Product.version()};
        }
    }
}
