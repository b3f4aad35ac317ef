package io.taskgate.cli;

import io.taskgate.convert.ConvertOptions;
import io.taskgate.convert.Converter;
import io.taskgate.convert.Target;
import io.taskgate.files.FileType;
import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code convert} is to write. */
final class TargetOptions {
    private static final List<String> FILE_TYPES = List.of("jsonl", "json", "parquet");
    private static final int MOST_TEMPLATE_BYTES = 1 << 20;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "FORMAT",
            completionCandidates = Choices.class,
            description = "One of: ${COMPLETION-CANDIDATES}. The last four change only the file type.")
    String name = "";

    @Option(names = "--per-turn", description = "Write one example for each trained turn, with its history.")
    boolean perTurn;

    @Option(
            names = "--template",
            paramLabel = "T",
            description =
                    "For text and prompt-completion: chatml, alpaca, or a file with the slots {system}, {instruction},"
                            + " {input}, {prompt} and {output}.")
    @Nullable
    String template;

    @Option(
            names = "--drop-metadata",
            description = "Leave out ids and the fields that are no part of the conversation.")
    boolean dropMetadata;

    static final class Choices implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return all().iterator();
        }

        static List<String> all() {
            return Stream.of(List.of(HarborOutput.FORMAT), Target.codes(), FILE_TYPES)
                    .flatMap(List::stream)
                    .toList();
        }
    }

    Target target() {
        try {
            return namedFileType().isPresent() || name.equals(HarborOutput.FORMAT) ? Target.SAME : Target.of(name);
        } catch (IllegalArgumentException unknown) {
            throw new UserError(
                    "--to has no format " + Texts.quote(name) + ". " + Names.suggest(name, Choices.all()), unknown);
        }
    }

    Converter converter() throws IOException {
        ConvertOptions options =
                new ConvertOptions(perTurn, template == null ? null : templateText(template), !dropMetadata);
        try {
            return new Converter(target(), options);
        } catch (IllegalArgumentException mistake) {
            throw new UserError(String.valueOf(mistake.getMessage()), mistake);
        }
    }

    FileType fileType(Path out) {
        Optional<FileType> named = namedFileType();
        if (ConvertOutput.isStandard(out)) {
            if (named.equals(Optional.of(FileType.PARQUET))) {
                throw new UserError("Parquet cannot go to standard output; give --out a file's name.");
            }
            return named.orElse(FileType.JSONL);
        }
        Optional<FileType> byName = FileType.of(out.toString());
        if (named.isPresent() && byName.isPresent() && !named.equals(byName)) {
            throw new UserError("--to " + name + " does not match the extension of " + out + ".");
        }
        return byName.or(() -> named)
                .orElseThrow(() ->
                        new UserError("--out must end in .jsonl, .json or .parquet, or be -; " + out + " does not."));
    }

    private Optional<FileType> namedFileType() {
        return name.contains(".") ? Optional.empty() : FileType.of("." + name);
    }

    /** The line break that editors put at the end of a file is no part of the answer before it. */
    static String templateText(String given) throws IOException {
        if (given.equals("chatml") || given.equals("alpaca")) {
            return given;
        }
        Path file = Path.of(given);
        if (!Files.isRegularFile(file)) {
            throw new UserError("--template takes chatml, alpaca or a file, and there is no file " + given + ".");
        }
        return SmallFiles.text(file, MOST_TEMPLATE_BYTES)
                .replaceFirst("(\\{(?:output|response|completion)}[^\\n]*)\\n\\z", "$1");
    }
}
