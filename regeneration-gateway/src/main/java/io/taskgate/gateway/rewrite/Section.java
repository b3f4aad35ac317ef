package io.taskgate.gateway.rewrite;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.TaskShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One labelled part of a reply.
 *
 * @param aliases other names that a model may give it
 * @param hint what the prompt shows in its place
 */
record Section(String name, List<String> aliases, String hint) {
    static final String MARK = "@@@";
    static final String END = "end";

    static Section turn(int number, TaskShape shape) {
        String role = shape.roleOf(number);
        String hint = number == 1 ? "problem" : role;
        return new Section(
                "turn_" + number + "_" + role,
                List.of("turn_" + number),
                hint(hint, Map.of("previous", Integer.toString(number - 1))));
    }

    static Section reasoning() {
        return new Section("turn_2_reasoning", List.of("reasoning"), hint("reasoning", Map.of()));
    }

    static Section part(TaskShape.AnswerPart part, TaskShape shape) {
        String labels = shape.requirementLabels().keySet().stream()
                .map(label -> label + ": ...")
                .collect(joining("\n"));
        return new Section(
                shape.fields().containsKey(part.key()) ? "answer_" + part.key() : part.key(),
                Stream.concat(Stream.of("turn_2_" + part.key()), part.headings().stream())
                        .toList(),
                hint("part." + part.kind().name().toLowerCase(Locale.ROOT), Map.of("labels", labels)));
    }

    static Section field(String name, TaskShape shape) {
        return new Section(name, List.of(), hint(isList(name, shape) ? "field.list" : "field.text", Map.of()));
    }

    static boolean isList(String field, TaskShape shape) {
        return requireNonNull(shape.fields().get(field)).fits(Json.array())
                && shape.fields().get(field) != TaskShape.FieldType.ANY;
    }

    /** The turns after the first answer. */
    static List<Section> followUps(TaskShape shape) {
        return IntStream.rangeClosed(CodingTask.OPENING_TURNS + 1, shape.turns())
                .mapToObj(number -> turn(number, shape))
                .toList();
    }

    /** Every turn, with the first answer as its reasoning and its parts. */
    static List<Section> conversation(TaskShape shape) {
        List<Section> sections = new ArrayList<>(List.of(turn(1, shape), reasoning()));
        shape.answer().values().forEach(part -> sections.add(part(part, shape)));
        sections.addAll(followUps(shape));
        return sections;
    }

    /** Every section that a reply may have, whether or not it was asked for. */
    static List<Section> all(TaskShape shape) {
        List<Section> sections = conversation(shape);
        shape.fields().keySet().forEach(name -> sections.add(field(name, shape)));
        sections.add(turn(CodingTask.OPENING_TURNS, shape));
        return sections;
    }

    /** The form that a prompt asks the model to fill in. */
    static String form(List<Section> sections) {
        return sections.stream()
                        .map(section -> MARK + " " + section.name() + "\n" + section.hint() + "\n\n")
                        .collect(joining())
                + MARK + " " + END;
    }

    private static String hint(String key, Map<String, String> gaps) {
        return Prompts.phrase("hint." + key, gaps);
    }
}
