package io.taskgate.cli;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.curation.Item;
import io.taskgate.curation.Monitor;
import io.taskgate.curation.audit.AuditOptions;
import io.taskgate.curation.release.Layout;
import io.taskgate.curation.release.Manifest;
import io.taskgate.curation.release.ReleaseException;
import io.taskgate.curation.release.ReleaseOptions;
import io.taskgate.curation.release.Releaser;
import io.taskgate.curation.release.Version;
import io.taskgate.files.DatasetPaths;
import io.taskgate.model.Source;
import io.taskgate.model.profile.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "release",
        description = "Write the records that pass as the next version of a dataset, split and ready to train on.")
final class ReleaseCommand implements Callable<Integer> {
    @Mixin
    final InputOptions input = new InputOptions();

    @Mixin
    final DatasetOption dataset = new DatasetOption();

    @Option(names = "--name", paramLabel = "NAME", description = "The dataset's name. Optional with --dataset.")
    @Nullable
    String name;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The directory of its versions; this one goes to DIR/VERSION. Optional with --dataset.")
    @Nullable
    Path out;

    @Mixin
    final ReleaseFlags flags = new ReleaseFlags();

    @Mixin
    final AuditFlags audit = new AuditFlags();

    @Mixin
    final ProfileOptions profileOptions = new ProfileOptions();

    @Option(names = "--no-mirror", description = "Do not upload it, even though TASKGATE_HUB_TOKEN is set.")
    boolean noMirror;

    @Option(names = "--json", description = "Print its version.json.")
    boolean json;

    private final Terminal terminal;
    private final Environment environment;
    private boolean allPassed;

    ReleaseCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<ServedDataset> served = dataset.inPlaceOf(input, terminal, environment);
        if (served.isPresent()) {
            return release(served.get());
        }
        if (name == null || out == null) {
            throw new UserError("A release of files needs --name NAME and --out DIR.");
        }
        return releaseFiles(name, out);
    }

    private int release(ServedDataset served) throws IOException, InterruptedException {
        ReleaseOptions options = options(requireNonNullElse(name, served.name()));
        ServedReleases releases = new ServedReleases(served);
        Manifest manifest;
        try {
            manifest = releases.make(
                    options,
                    served.request(audit, profileOptions.name).put("name", name).put("mirror", !noMirror));
        } catch (ServedDataset.FallsShort refusal) {
            terminal.note(String.valueOf(refusal.getMessage()));
            return ExitStatus.SOME_FAIL;
        }
        print(manifest, served.page() + "/releases/" + manifest.version());
        if (out != null) {
            terminal.note("Copied to " + releases.copy(manifest, out) + ".");
        }
        releases.noteMirror(manifest.version());
        return ExitStatus.OK;
    }

    private int releaseFiles(String name, Path out) throws IOException {
        Manifest manifest;
        try {
            manifest = write(name, out);
        } catch (ReleaseException refusal) {
            if (!refusal.isAboutRecords()) {
                throw refusal;
            }
            terminal.note(String.valueOf(refusal.getMessage()));
            return ExitStatus.SOME_FAIL;
        }
        Path version = out.resolve(manifest.version());
        print(manifest, version.toString());
        if (!noMirror) {
            new Mirroring(terminal, environment).afterRelease(manifest, version);
        }
        return allPassed ? ExitStatus.OK : ExitStatus.SOME_FAIL;
    }

    private void print(Manifest manifest, String where) {
        if (json) {
            new ReleasePrinter(terminal).printJson(manifest);
        } else {
            new ReleasePrinter(terminal).print(manifest, where);
        }
    }

    private ReleaseOptions options(String name) throws IOException {
        ReleaseOptions options = flags.options(name, audit.seed);
        if (flags.dropContaminated && audit.against.isEmpty()) {
            throw new UserError("--drop-contaminated needs an evaluation set: name one with --against FILE.");
        }
        if (out != null && Files.isRegularFile(out.resolve(Layout.MANIFEST))) {
            throw new UserError(
                    out + " is a version, which never changes. Give --out the directory that holds the versions.");
        }
        return options;
    }

    private Manifest write(String name, Path out) throws IOException {
        ReleaseOptions options = options(name);
        Profile profile = profileOptions.load(environment);
        AuditOptions auditOptions = audit.options(profile, terminal, environment);
        if (!audit.against.stream().allMatch(set -> Files.isRegularFile(set) || Files.isDirectory(set))) {
            throw new UserError("A release reads --against twice, so it must be a file or a directory, not a pipe.");
        }
        Monitor progress = new ProgressLine(terminal);
        List<Path> others = DatasetPaths.expand(audit.files(), Set.of());
        List<Path> notData = Stream.concat(others.stream(), Stream.ofNullable(flags.origin.settingsFile))
                .toList();
        try (AcceptedFiles accepted = new AcceptedFiles(terminal, profile)) {
            accepted.read(input, inputFiles(out, notData), environment.limits(), progress);
            accepted.noteFailures();
            allPassed = accepted.allPassed();
            if (accepted.nonePassed() || (flags.strict && !allPassed)) {
                throw ReleaseException.refusing(
                        accepted.nonePassed() ? "no record passes." : "--strict needs every record to pass.");
            }
            return Releaser.release(
                    out,
                    accepted.corpus(),
                    options.with(accepted.addTo(options.origin(), others)),
                    withoutFolders(auditOptions),
                    progress);
        }
    }

    /** Earlier versions are not read unless the user names their files. */
    private List<Path> inputFiles(Path out, List<Path> notData) throws IOException {
        List<Path> versions = new ArrayList<>();
        for (Version version : Files.isDirectory(out) ? Version.allIn(out) : List.<Version>of()) {
            versions.add(out.toRealPath().resolve(version.toString()));
        }
        List<Path> wanted = new ArrayList<>();
        for (Path file : DatasetPaths.expand(input.paths, Set.copyOf(notData))) {
            if (input.paths.contains(file) || versions.stream().noneMatch(file.toRealPath()::startsWith)) {
                wanted.add(file);
            }
        }
        return wanted;
    }

    /** A release is handed on, so it does not say where on this machine the evaluation sets were. */
    private static AuditOptions withoutFolders(AuditOptions options) {
        return options.withAgainst(options.against().stream()
                .map(set -> new AuditOptions.EvaluationSet(
                        String.valueOf(
                                Path.of(set.name()).toAbsolutePath().normalize().getFileName()),
                        sink -> set.corpus().forEach(item -> {
                            Source source = item.raw().source();
                            sink.accept(new Item(
                                    source.fileName() + "#" + source.record(), item.raw(), item.profile(), null));
                        })))
                .toList());
    }
}
