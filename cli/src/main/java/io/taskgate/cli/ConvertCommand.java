package io.taskgate.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.convert.Converter;
import io.taskgate.files.DatasetPaths;
import io.taskgate.files.FileType;
import io.taskgate.model.OrderedWork;
import io.taskgate.model.profile.Profile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "convert",
        description = "Write records in another format or file type, and never drop anything unasked.")
final class ConvertCommand implements Callable<Integer> {
    @Mixin
    final InputOptions input = new InputOptions();

    @Mixin
    final TargetOptions to = new TargetOptions();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description =
                    "A .jsonl, .json or .parquet file, or - for JSON Lines on standard output. For harbor, a new directory.")
    Path out = Path.of("-");

    @Option(
            names = "--allow-loss",
            description = "Write even if the format cannot hold everything; losses are still counted.")
    boolean allowLoss;

    @Option(
            names = "--dataset-info",
            arity = "0..1",
            paramLabel = "NAME",
            description =
                    "Also list the output in LLaMA-Factory's dataset_info.json beside it. Default: the file's name.")
    @Nullable
    String datasetName;

    private final Terminal terminal;
    private final Environment environment;
    private final ConvertSummary summary;

    ConvertCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
        this.summary = new ConvertSummary(terminal);
    }

    @Override
    public Integer call() throws IOException {
        Converter converter = to.converter();
        if (to.name.equals(HarborOutput.FORMAT)) {
            return writeFolders(converter);
        }
        FileType type = to.fileType(out);
        DatasetInfo info = datasetName == null ? null : new DatasetInfo(out, datasetName, to.target());
        ConvertOutput.refuseToOverwrite(input.paths, out);
        Set<Path> infoFile = Set.of(out.resolveSibling(DatasetInfo.FILE_NAME));
        LinesFile.refuseToOverwrite(input.paths, info == null ? Set.of() : infoFile);
        List<Path> paths = DatasetPaths.expand(input.paths, info == null ? Set.of() : infoFile);
        try (ConvertOutput output = new ConvertOutput(out, type, terminal)) {
            convertAll(paths, converter, converted -> take(converted, output, info));
            if (!summary.permitsWriting(to.name, allowLoss)) {
                return ExitStatus.SOME_FAIL;
            }
            output.commit();
            if (info != null) {
                info.save(terminal);
            }
            summary.printWritten(to.name, out);
            return ExitStatus.OK;
        }
    }

    private int writeFolders(Converter converter) throws IOException {
        List<Path> paths = DatasetPaths.expand(input.paths, Set.of());
        try (HarborOutput output = new HarborOutput(out)) {
            convertAll(paths, converter, converted -> {
                String place = "record " + converted.source().record() + " of "
                        + converted.source().file();
                if (converted.problem() != null) {
                    throw new UserError("Nothing was written, because of " + place + ": " + converted.problem() + ".");
                }
                for (ObjectNode record : converted.conversion().records()) {
                    output.write(record, place);
                }
            });

            terminal.println(Terminal.plain("Wrote " + output.commit() + " to " + out + "."));
            return ExitStatus.OK;
        }
    }

    /** Stops the command unless every file could be read. */
    private void convertAll(List<Path> paths, Converter converter, OrderedWork.Sink<RecordConverter.Converted> sink)
            throws IOException {
        // Its roles are the widest, and it reads each record in the record's own format.
        Profile profile = environment.profiles().get("general");
        RecordConverter records = new RecordConverter(converter, profile, environment.limits(), paths);
        RecordFiles files = new RecordFiles(terminal, environment.limits(), profile, input.columns(), false);
        files.process(paths, records::convert, sink);
        files.requireRecords(input.paths);
        if (files.exitStatus(true) != ExitStatus.OK) {
            throw new UserError("Nothing was written, because not every file could be read.");
        }
    }

    private void take(RecordConverter.Converted converted, ConvertOutput output, @Nullable DatasetInfo info)
            throws IOException {
        summary.add(converted);
        if (allowLoss || !summary.hasLosses()) {
            for (ObjectNode record : converted.conversion().records()) {
                output.write(record);
                if (info != null) {
                    info.observe(record, converted.source());
                }
            }
        }
    }
}
