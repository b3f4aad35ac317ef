package io.taskgate.model.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;

/**
 * A fix that changed a record.
 *
 * @param rule the rule whose findings it mends
 * @param unsafe whether it needed a guess or deleted text
 */
public record AppliedFix(String rule, boolean unsafe) {

    public ObjectNode toJson() {
        return Json.object().put("rule", rule).put("unsafe", unsafe);
    }
}
