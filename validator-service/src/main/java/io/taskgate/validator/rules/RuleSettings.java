package io.taskgate.validator.rules;

import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.profile.TaskShape;
import java.util.List;
import java.util.regex.Pattern;

/** What a rule is set up from: its own parameters, and the profile that they are in. */
record RuleSettings(Setting parameters, Profile profile) {

    Setting get(String name) {
        return parameters.get(name);
    }

    /** False when it is not given. */
    boolean flag(String name) {
        return get(name).isPresent()
                && get(name).oneOf(List.of("true", "false")).equals("true");
    }

    TaskShape shape() {
        return profile.task().orElseThrow();
    }

    /** The parameter {@code key}, which must name a part of the answer. */
    String answerKey() {
        return get("key").oneOf(shape().answer().keySet());
    }

    List<Pattern> patterns(int flags) {
        return get("patterns").items().stream().map(item -> item.pattern(flags)).toList();
    }
}
