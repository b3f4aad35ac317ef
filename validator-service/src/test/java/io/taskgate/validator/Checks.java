package io.taskgate.validator;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.report.Report;
import java.util.function.Consumer;
import org.junit.jupiter.params.provider.Arguments;

/** Runs the validator as the tests need it. */
final class Checks {
    static final Validator VALIDATOR = new Validator(Limits.DEFAULT);
    static final ProfileCatalog PROFILES = ProfileCatalog.builtIn();

    private Checks() {}

    static Report check(JsonNode record, Profile profile) {
        return check(Payload.of(Json.write(record)), profile);
    }

    static Report check(Payload payload, Profile profile) {
        return VALIDATOR
                .inspect(new RawRecord(payload, new Source("in/a.jsonl", 1, 1)), profile)
                .report();
    }

    /** The distinct findings as the route's letter and the rule, such as {@code L think-tags, R padding}. */
    static String summary(Report report) {
        return report.findings().stream()
                .map(finding -> letter(finding.remedy()) + " " + finding.rule())
                .distinct()
                .collect(joining(", "));
    }

    static Arguments row(String name, String expected, Consumer<ObjectNode> change) {
        return argumentSet(name, change, expected);
    }

    private static String letter(Remedy remedy) {
        return remedy == Remedy.REGENERATE_FOLLOW_UPS ? "P" : remedy.name().substring(0, 1);
    }
}
