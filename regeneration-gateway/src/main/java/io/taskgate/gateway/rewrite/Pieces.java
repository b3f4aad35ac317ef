package io.taskgate.gateway.rewrite;

import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Excerpt;
import io.taskgate.model.report.Finding;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the small parts that a record's findings are about, in any format but that of coding tasks. */
final class Pieces {
    private static final Set<String> ABOUT_CALLS =
            Set.of("undeclared-tool", "unreadable-call", "invalid-arguments", "loose-tool-json");

    /** These are about how turns fit together, which no one part can mend. */
    private static final Set<String> STRUCTURAL =
            Set.of("unanswered-call", "orphan-tool-result", "malformed-record", "repeated-role");

    private final Draft draft;
    private final TaskRecord record;
    private final Conversation conversation;
    private final List<Finding> findings;

    Pieces(Draft draft, TaskRecord record, List<Finding> findings) {
        this.draft = draft;
        this.record = record;
        this.conversation = record.conversation();
        this.findings = findings;
    }

    /** Empty unless they can mend every finding. */
    List<Piece> all() {
        Map<String, Piece> pieces = new LinkedHashMap<>();
        for (Finding finding : findings) {
            List<Piece> found = about(finding);
            if (found.isEmpty()) {
                return List.of();
            }
            found.forEach(piece -> pieces.putIfAbsent(piece.place(), piece));
        }
        // A text that is written again has its inline calls written with it.
        return pieces.values().stream()
                .filter(piece -> !(piece instanceof CallPiece call
                        && pieces.containsKey(call.call().path())))
                .sorted(Comparator.comparingInt(piece -> piece instanceof CallPiece call ? call.index() : -1))
                .toList();
    }

    private List<Piece> about(Finding finding) {
        String path = finding.path();
        if (STRUCTURAL.contains(finding.rule())) {
            return List.of();
        }
        if (finding.rule().equals("no-answer")) {
            return MissingAnswer.at(path, record, draft).stream().toList();
        }
        if (finding.rule().equals("chosen-equals-rejected") || isLoggedResponse(path)) {
            return lastAnswerWithin(path).stream().toList();
        }
        List<Turn> turns = conversation.allTurns().stream()
                .filter(turn -> Pointers.isWithin(path, turn.path())
                        || textAt(turn, path).isPresent())
                .toList();
        if (turns.isEmpty()) {
            boolean holdsTurns =
                    conversation.allTurns().stream().anyMatch(turn -> Pointers.isWithin(turn.path(), path));
            boolean isMedia =
                    conversation.media().values().stream().anyMatch(column -> Pointers.isWithin(path, column.path()));
            return holdsTurns || isMedia ? List.of() : field(path);
        }
        Turn turn = turns.get(0);
        if (finding.rule().equals("unknown-role")) {
            return field(path);
        }
        if (turn.speaker() == null || turn.is(Roles.TOOL) || !isInRecord(turn)) {
            return List.of();
        }
        Optional<Field> text = ABOUT_CALLS.contains(finding.rule())
                ? Optional.empty()
                : textAt(turn, path).or(() -> contentAt(turn, path));
        return text.isPresent()
                ? List.of(WordsPiece.of(conversation, turn, text.get(), findings))
                : calls(turn, finding);
    }

    private boolean isLoggedResponse(String path) {
        return record.format() == Format.SOURCE_BACKED && path.equals("/response");
    }

    /** A bundle's default system prompt is not. */
    private boolean isInRecord(Turn turn) {
        return record.context().bundle() == null || !Pointers.isWithin(turn.path(), "/system");
    }

    private List<Piece> field(String path) {
        return Pointers.canSet(record.root(), path)
                ? List.of(new FieldPiece(record.root(), path, null, draft.maxDepth()))
                : List.of();
    }

    private Optional<Piece> lastAnswerWithin(String path) {
        return conversation.allTurns().stream()
                .filter(turn -> turn.is(Roles.ASSISTANT) && Pointers.isWithin(turn.path(), path))
                .reduce((earlier, later) -> later)
                .flatMap(turn -> contentAt(turn, turn.content().path())
                        .<Piece>map(field -> WordsPiece.of(conversation, turn, field, List.of()))
                        .or(() -> turn.parts(Part.Call.class).isEmpty()
                                ? Optional.empty()
                                : CallPiece.of(conversation, turn, 0, draft.maxDepth())));
    }

    private static Optional<Field> textAt(Turn turn, String path) {
        return turn.parts(Part.Text.class).stream()
                .map(Part.Text::field)
                .filter(field -> field.path().equals(path))
                .findFirst();
    }

    /** For a finding about the content as a whole: its last words, or the empty place where words belong. */
    private static Optional<Field> contentAt(Turn turn, String path) {
        if (!turn.content().path().equals(path)) {
            return Optional.empty();
        }
        return turn.parts(Part.Text.class).stream()
                .filter(part -> !part.isReasoning())
                .map(Part.Text::field)
                .reduce((earlier, later) -> later)
                .or(() -> Optional.of(turn.content()).filter(content -> turn.isEmpty()));
    }

    /** Calls in one text share a path, and are told apart by what the finding says. */
    private List<Piece> calls(Turn turn, Finding finding) {
        List<Part.Call> calls = turn.parts(Part.Call.class);
        List<Integer> found = IntStream.range(0, calls.size())
                .filter(at -> Pointers.isWithin(finding.path(), calls.get(at).path()))
                .boxed()
                .toList();
        List<Integer> meant =
                found.stream().filter(at -> fits(calls.get(at), finding)).toList();
        List<Optional<Piece>> pieces = (meant.isEmpty() ? found : meant)
                .stream()
                        .map(at -> CallPiece.of(conversation, turn, at, draft.maxDepth()))
                        .toList();
        return pieces.contains(Optional.empty())
                ? List.of()
                : pieces.stream().flatMap(Optional::stream).toList();
    }

    private boolean fits(Part.Call call, Finding finding) {
        Excerpt excerpt = finding.excerpt();
        return switch (finding.rule()) {
            case "undeclared-tool" ->
                call.name() != null && conversation.tools().find(call.name()).isEmpty();
            case "unreadable-call" ->
                call.name() == null || !call.argumentValues().isObject();
            default -> excerpt == null || Json.write(call.argumentValues()).contains(excerpt.match());
        };
    }
}
