package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "resources", description = "Texts and tool schemas that a brief may name.")
final class ResourcesCommand {
    private ResourcesCommand() {}

    static CommandLine of(Terminal terminal, Environment environment) {
        return new CommandLine(new ResourcesCommand())
                .addSubcommand(new Register(terminal, environment))
                .addSubcommand(new ListResources(terminal, environment))
                .addSubcommand(new Remove(terminal, environment));
    }

    @Command(
            name = "register",
            description = "Store a text under a name. It replaces one of that name for later briefs.")
    static final class Register extends AuthoringCall {
        private static final int MOST_BYTES = 2 << 20;

        @Parameters(
                paramLabel = "SOURCE",
                description = "A file, - for standard input, or an http or https address, which this command fetches.")
        String source = "";

        @Option(names = "--name", paramLabel = "NAME", description = "Default: the file's, without its extension.")
        @Nullable
        String name;

        Register(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws IOException, InterruptedException {
            URI address = source.matches("(?is)https?://.*") ? address() : null;
            String label = address == null
                    ? String.valueOf(Path.of(source).getFileName())
                    : address.getScheme() + "://" + address.getRawAuthority().replaceFirst(".*@", "")
                            + address.getPath();
            String chosen = name != null ? name : nameFrom(label);
            api().requireWriteAccess();
            byte[] bytes = address == null
                    ? SmallFiles.read(Path.of(source), terminal, MOST_BYTES)
                    : SmallFiles.fetch(address, label, MOST_BYTES);
            JsonNode stored = send("PUT", path(chosen) + "?source=" + Urls.encode(label), bytes);
            terminal.println(
                    json
                            ? Json.write(stored)
                            : Terminal.plain("Registered " + chosen + ", "
                                    + Texts.count(stored.path("bytes").asLong(), "byte")
                                    + ". Name it in a brief, or give it with --resource."));
            return ExitStatus.OK;
        }

        private URI address() {
            try {
                return HttpRequest.newBuilder(URI.create(source)).build().uri();
            } catch (IllegalArgumentException invalid) {
                throw new UserError("The source is not a valid address.", invalid);
            }
        }

        private static String nameFrom(String label) {
            String stem = label.substring(label.lastIndexOf('/') + 1)
                    .replaceFirst("(.)\\.[^.]*$", "$1")
                    .replaceAll("[^\\p{L}\\p{M}\\p{N}_-]+", "-")
                    .replaceAll("^[_-]+|-+$", "");
            if (stem.isEmpty()) {
                throw new UserError("Give it a name with --name.");
            }
            return stem;
        }
    }

    @Command(name = "list", description = "List the registered resources.")
    static final class ListResources extends AuthoringCall {
        ListResources(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws InterruptedException {
            JsonNode answer = get("/resources");
            if (json || answer.path("resources").isEmpty()) {
                terminal.println(
                        json
                                ? Json.write(answer)
                                : "There are no resources. Add one with " + command("resources register FILE") + ".");
                return ExitStatus.OK;
            }
            Table table = new Table("Name", "Bytes", "Source");
            answer.path("resources")
                    .forEach(each -> table.row(
                            each.path("name").asText(),
                            each.path("bytes").asLong(),
                            each.path("source").asText()));
            table.print(terminal, "");
            return ExitStatus.OK;
        }
    }

    @Command(name = "remove", description = "Remove a resource. Briefs that have it keep their copies.")
    static final class Remove extends AuthoringCall {
        @Parameters(paramLabel = "NAME", description = "The resource's name.")
        String name = "";

        Remove(Terminal terminal, Environment environment) {
            super(terminal, environment);
        }

        @Override
        public Integer call() throws InterruptedException {
            JsonNode removed = send("DELETE", path(name), new byte[0]);
            terminal.println(json ? Json.write(removed) : Terminal.plain("Removed " + name + "."));
            return ExitStatus.OK;
        }
    }

    /** These would make it another route's address; the server judges all other names. */
    private static String path(String name) {
        if (name.matches("(?s)\\.*|.*/.*")) {
            throw new UserError(Texts.quote(name) + " cannot be a resource's name.");
        }
        return "/resources/" + Urls.encode(name);
    }
}
