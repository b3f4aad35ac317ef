package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.RubricScore;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

final class RubricItem implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("rubric-item", Category.PREFERENCE)
            .finds(
                    "A rubric item that lacks a part: `query_metadata.axes`, `provenance`, a `text` and `score` for each of `golden`, `mid` and `poor`, or"
                            + " criteria with a unique `id`, a `weight` and a `requirement`, as many as `rubric.criteria_count` says.")
            .why("A grader cannot score against half a rubric.")
            .example("\"criteria_count\": 5, and four criteria", "\"criteria_count\": 4, and four criteria")
            .advice("Generate the item again.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new RubricItem());

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.record().format() != Format.RUBRIC) {
            return;
        }
        JsonNode item = subject.record().root();
        for (String path : List.of("/query_metadata/axes", "/provenance")) {
            require(item, path, value -> !value.isMissingNode() && !value.isNull(), "an object", findings);
        }
        for (String track : RubricScore.TRACKS) {
            require(item, "/" + track + "/text", value -> !value.isMissingNode(), "text", findings);
            require(item, "/" + track + "/score", JsonNode::isNumber, "a number", findings);
        }
        if (require(item, "/rubric/sections", RubricItem::isFilledList, "a list of sections", findings)) {
            int criteria = checkCriteria(item, findings);
            JsonNode stated = item.at("/rubric/criteria_count");
            if (require(item, "/rubric/criteria_count", JsonNode::isIntegralNumber, "a whole number", findings)
                    && stated.asLong() != criteria) {
                findings.add(
                                Remedy.REGENERATE,
                                "/rubric/criteria_count",
                                "criteria_count is " + stated.asText() + ", but the sections hold " + criteria)
                        .measured(criteria, stated.asLong());
            }
        }
    }

    private static int checkCriteria(JsonNode item, Findings findings) {
        Set<String> ids = new HashSet<>();
        int count = 0;
        for (int section = 0; section < item.at("/rubric/sections").size(); section++) {
            String list = "/rubric/sections/" + section + "/criteria";
            int size = require(item, list, RubricItem::isFilledList, "a list of criteria", findings)
                    ? item.at(list).size()
                    : 0;
            for (int i = 0; i < size; i++, count++) {
                String path = list + "/" + i;
                require(item, path + "/weight", JsonNode::isNumber, "a number", findings);
                require(
                        item,
                        path + "/requirement",
                        value -> value.isTextual() && !Json.isEmpty(value),
                        "text",
                        findings);
                String id = item.at(path + "/id").asText();
                if (require(item, path + "/id", value -> value.isValueNode() && !Json.isEmpty(value), "text", findings)
                        && !ids.add(id)) {
                    findings.add(Remedy.REGENERATE, path + "/id", "Two criteria have the id " + Texts.quote(id));
                }
            }
        }
        return count;
    }

    private static boolean isFilledList(JsonNode value) {
        return value.isArray() && !value.isEmpty();
    }

    private static boolean require(
            JsonNode item, String path, Predicate<JsonNode> fits, String expected, Findings findings) {
        JsonNode value = item.at(path);
        if (!fits.test(value)) {
            String found = value.isMissingNode()
                    ? "missing"
                    : Json.isEmpty(value) ? "empty" : Json.typeOf(value) + ", not " + expected;
            findings.add(Remedy.REGENERATE, path, path.substring(1).replace('/', '.') + " is " + found);
        }
        return fits.test(value);
    }
}
