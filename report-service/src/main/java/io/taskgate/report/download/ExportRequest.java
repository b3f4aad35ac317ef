package io.taskgate.report.download;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.convert.ConvertOptions;
import io.taskgate.convert.Converter;
import io.taskgate.convert.Target;
import io.taskgate.files.FileType;
import io.taskgate.report.store.Outcome;
import io.taskgate.report.task.Parameters;
import io.taskgate.service.http.Problem;
import io.vertx.core.MultiMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A download that must be prepared before it is sent.
 *
 * @param converter null when only the type of file changes
 * @param asTable whether the file, of JSON Lines, is then sent as CSV
 */
record ExportRequest(@Nullable Converter converter, FileType type, boolean asTable, boolean allowLoss) {
    static final String FORMAT = "format";
    static final String FILE_FORMAT = "file_format";
    static final String ALLOW_LOSS = "allow_loss";
    static final String PER_TURN = "per_turn";
    static final String TEMPLATE = "template";

    private static final List<String> TEMPLATES = List.of("chatml", "alpaca");

    /** Empty when the query has none of these parameters. A mistake ends the request with 400. */
    static Optional<ExportRequest> of(MultiMap query, Outcome outcome) {
        // A form sends a blank for each choice that is left at its default.
        Stream.of(FORMAT, FILE_FORMAT, TEMPLATE)
                .filter(name -> "".equals(query.get(name)))
                .forEach(query::remove);
        if (Stream.of(FORMAT, FILE_FORMAT, ALLOW_LOSS, PER_TURN, TEMPLATE).noneMatch(query::contains)) {
            return Optional.empty();
        }
        String extension = requireNonNullElse(query.get(FILE_FORMAT), "jsonl");
        boolean asTable = extension.equalsIgnoreCase("csv");
        FileType type = asTable
                ? FileType.JSONL
                : FileType.of("." + extension)
                        .orElseThrow(
                                () -> Parameters.refusal(FILE_FORMAT, "one of jsonl, json, parquet, csv", extension));
        return Optional.of(new ExportRequest(converter(query, outcome), type, asTable, flag(query, ALLOW_LOSS)));
    }

    String extension() {
        return asTable ? "csv" : type.name().toLowerCase(Locale.ROOT);
    }

    String mediaType() {
        return switch (type) {
            case JSONL -> RecordsResource.JSON_LINES;
            case JSON -> "application/json";
            case PARQUET -> "application/vnd.apache.parquet";
        };
    }

    private static @Nullable Converter converter(MultiMap query, Outcome outcome) {
        String format = query.get(FORMAT);
        String template = query.get(TEMPLATE);
        boolean perTurn = flag(query, PER_TURN);
        if (template != null && !TEMPLATES.contains(template)) {
            throw Parameters.refusal(TEMPLATE, "one of " + String.join(", ", TEMPLATES), template);
        }
        if (format == null) {
            if (perTurn || template != null) {
                throw new Problem(400, "A template, or one example per turn, needs a format to convert to.");
            }
            return null;
        }
        if (outcome == Outcome.REJECTED) {
            throw new Problem(400, "Rejections are not training records, so they cannot be converted to a format.");
        }
        try {
            return new Converter(Target.of(format), new ConvertOptions(perTurn, template, true));
        } catch (IllegalArgumentException mistake) {
            throw new Problem(400, String.valueOf(mistake.getMessage()));
        }
    }

    /** The name alone means true. */
    private static boolean flag(MultiMap query, String name) {
        String value = requireNonNullElse(query.get(name), "false");
        return switch (value) {
            case "", "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw Parameters.refusal(name, "true or false", value);
        };
    }
}
