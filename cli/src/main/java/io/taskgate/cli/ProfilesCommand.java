package io.taskgate.cli;

import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.profile.ProfileException;
import io.taskgate.validator.Validator;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "profiles", description = "List the profiles, or check and print one.")
final class ProfilesCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A profile's name, or the path of a .yaml file.")
    @Nullable
    String name;

    private final Terminal terminal;
    private final Environment environment;

    ProfilesCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() {
        ProfileCatalog catalog = environment.profiles();
        Validator validator = new Validator(environment.limits());
        if (name != null) {
            Profile profile = catalog.getOrRead(name);
            validator.prepare(profile);
            terminal.println("# " + Terminal.plain(profile.name()) + ", hash " + profile.hash());
            profile.yaml().lines().map(Terminal::plain).forEach(terminal::println);
            return ExitStatus.OK;
        }
        int status = ExitStatus.OK;
        Table table = new Table("Profile", "Hash", "Description");
        for (String each : catalog.names()) {
            try {
                Profile profile = catalog.get(each);
                validator.prepare(profile);
                table.row(each, profile.hash(), profile.description());
            } catch (ProfileException unusable) {
                terminal.error(unusable.getMessage());
                status = ExitStatus.CANNOT_RUN;
            }
        }
        table.print(terminal, "");
        terminal.println("\n`taskgate profiles NAME` prints one. Your own go in TASKGATE_PROFILES_DIR.");
        return status;
    }
}
