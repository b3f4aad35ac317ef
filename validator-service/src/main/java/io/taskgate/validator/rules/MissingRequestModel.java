package io.taskgate.validator.rules;

import io.taskgate.model.record.Field;
import io.taskgate.model.record.Format;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class MissingRequestModel implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("missing-request-model", Category.JSON_STRUCTURE)
            .finds("A source-backed log whose `request` does not name its `model`.")
            .why("The format requires it, and importers refuse the row.")
            .example("{\"request\": {\"messages\": […]}}", "{\"request\": {\"model\": \"m-1\", \"messages\": […]}}")
            .advice("Log the model with the request; repair does not make one up.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new MissingRequestModel());

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.record().format() == Format.SOURCE_BACKED) {
            Field request = subject.record().field("request");
            if (Texts.isBlank(
                    Field.exact(request.value(), request.path(), "model").text())) {
                findings.add(Remedy.UNFIXABLE, request.path() + "/model", "The request does not name its model");
            }
        }
    }
}
