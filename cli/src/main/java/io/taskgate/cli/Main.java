package io.taskgate.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.taskgate.model.Hashing;
import io.taskgate.model.json.Json;
import io.taskgate.validator.rules.Rules;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The entry point. Only {@code serve} and {@code demo} go on to start Quarkus. */
@QuarkusMain(name = "taskgate")
public final class Main {
    private Main() {}

    public static void main(String... args) {
        // Under its log manager every level is on until Quarkus starts, and libraries would trace into a queue that
        // nothing empties.
        if (System.getProperty("java.util.logging.manager") != null) {
            Logger.getLogger("").setLevel(Level.INFO);
        }
        // Picocli would otherwise open every jar to look for Groovy.
        System.setProperty("picocli.disable.closures", "true");
        Thread loader = new Thread(Main::loadAhead, "taskgate-load-ahead");
        loader.setDaemon(true);
        loader.start();
        Environment environment = new Environment(System.getenv());
        // The launcher says which streams are terminals, since Java 17 cannot tell them apart.
        Terminal terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("launcher.stdout.terminal") && environment.allowsColour(),
                Boolean.getBoolean("launcher.stderr.terminal"));
        System.exit(TaskgateCommand.run(terminal, environment, args));
    }

    /** Most commands need these classes, and another core can load them while this one reads arguments and profile. */
    private static void loadAhead() {
        Hashing.sha256();
        Rules.all();
        Json.read("{\"any\": \"short record\"}", 1);
    }
}
