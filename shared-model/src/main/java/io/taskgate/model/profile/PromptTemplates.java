package io.taskgate.model.profile;

import io.taskgate.model.routing.Scope;
import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The prompts that a profile gives in place of the built-in ones, by the code of their scope. */
public final class PromptTemplates {
    /** A slot is written {@code {{name}}}. */
    public static final Pattern SLOT = Pattern.compile("\\{\\{\\h*+([\\w-]++)\\h*+}}");

    private static final String DATA = "data";

    private final Map<Scope, String> texts = new EnumMap<>(Scope.class);

    PromptTemplates(Setting section, boolean forCodingTasks) {
        section.allowOnly(Stream.of(Scope.values()).map(Scope::code).toList(), "template");
        for (Scope scope : Scope.values()) {
            Setting template = section.get(scope.code());
            if (template.isPresent()) {
                check(template, scope, slots(scope, forCodingTasks));
                texts.put(scope, template.text().strip());
            }
        }
    }

    public Optional<String> get(Scope scope) {
        return Optional.ofNullable(texts.get(scope));
    }

    private static List<String> slots(Scope scope, boolean forCodingTasks) {
        List<String> own = switch (scope) {
            case ANSWER, TURN, TOOL_CALL, FIELDS, PARTS -> List.of("target", "form");
            case FOLLOW_UPS -> List.of("last", "form");
            case RECORD -> forCodingTasks ? List.of("turns", "parts", "form") : List.of("format", "roles");
        };
        return Stream.concat(Stream.of(DATA, "requirements"), own.stream()).toList();
    }

    private static void check(Setting template, Scope scope, List<String> known) {
        List<String> used = SLOT.matcher(template.text())
                .results()
                .map(slot -> slot.group(1))
                .toList();
        for (String slot : used) {
            if (!known.contains(slot)) {
                throw template.problem("the template " + scope.code() + " has no slot " + Texts.quote(slot) + ". "
                        + Names.suggest(slot, known));
            }
        }
        if (!used.contains(DATA)) {
            throw template.problem(
                    "the template " + scope.code() + " needs {{data}}, where the record and its faults go");
        }
    }
}
