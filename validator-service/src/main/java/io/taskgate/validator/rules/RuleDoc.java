package io.taskgate.validator.rules;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rule's documentation, from which {@code taskgate rules} and the reference page are made.
 *
 * @param fix what local repair does, to follow "Repair ..."; null when it never mends this rule's findings
 * @param advice what a person does about a finding that repair cannot mend
 * @param parameters each parameter's name and meaning
 */
public record RuleDoc(
        String finds,
        String why,
        String bad,
        String good,
        @Nullable String fix,
        boolean unsafeFix,
        String advice,
        Map<String, String> parameters) {}
