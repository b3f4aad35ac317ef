package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.record.Edits;
import io.taskgate.model.record.JsonSlot;
import io.taskgate.model.report.Remedy;
import java.util.List;
import java.util.stream.Stream;

final class JsonEncoding implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("tool-json-encoding", Category.TRAINER_REQUIREMENTS)
            .finds(
                    "A call's arguments, or the list of tools, given as a value where the trainer wants a string of JSON, or the other way round.")
            .why("OpenAI refuses an object, and Hugging Face templates encode a string a second time.")
            .example(
                    "for OpenAI: \"arguments\": {\"city\": \"Oslo\"}",
                    "for OpenAI: \"arguments\": \"{\\\"city\\\":\\\"Oslo\\\"}\"")
            .fix("encodes or decodes it once.")
            .advice("Write it as the trainer wants.")
            .parameter("arguments", "`string` or `value`")
            .parameter("tools", "`string` or `value`; either passes when this is not given")
            .forAnyProfile(JsonEncoding::new);

    private final Setting parameters;

    private JsonEncoding(RuleSettings settings) {
        parameters = settings.parameters();
        Stream.of("arguments", "tools")
                .map(settings::get)
                .filter(Setting::isPresent)
                .forEach(form -> form.oneOf(List.of("string", "value")));
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (JsonSlot slot : Edits.encodedOtherwise(subject.conversation(), parameters)) {
            String wanted = slot.isText()
                    ? " is a string, but the trainer wants the value itself"
                    : " is " + Json.typeOf(slot.value()) + ", but the trainer wants a string of JSON";
            findings.add(Remedy.LOCAL_FIX, slot.path(), slot.field().name() + wanted);
        }
    }
}
