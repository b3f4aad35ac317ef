package io.taskgate.authoring.plan;

import io.taskgate.authoring.model.Attempt;
import io.taskgate.authoring.model.Failure;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.profile.ProfileException;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Format;
import io.taskgate.model.text.Texts;

/** Finds the profile that will judge a kind's items. */
public final class Profiles {
    private Profiles() {}

    /** Refuses one that no such item could pass, before any is paid for. */
    public static Profile judging(Kind kind, String name, ProfileCatalog catalog) throws Attempt.Abandoned {
        Profile profile;
        try {
            profile = catalog.get(name)
                    .choose(fields -> (kind == Kind.CODING_TASK) == fields.contains(TaskShape.CONVERSATIONS));
        } catch (ProfileException unusable) {
            throw new Attempt.Abandoned(
                    Failure.Cause.BAD_REQUEST, "The profile cannot be used: " + unusable.getMessage());
        }
        String format = kind == Kind.CHAT || kind == Kind.TOOL_CALLING ? Format.MESSAGES.code() : kind.code();
        Setting only = profile.rules().get("unsupported-format");
        if (profile.task().isPresent() != (kind == Kind.CODING_TASK)
                || (isOn(only) && !only.get("formats").texts().contains(format))) {
            throw new Attempt.Abandoned(
                    Failure.Cause.BAD_REQUEST,
                    "The profile " + Texts.quote(name) + " does not take tasks of the kind " + kind.code() + ". Use "
                            + kind.defaultProfile() + " or a profile that extends it, or choose another kind");
        }
        return profile;
    }

    public static boolean isOn(Setting rule) {
        return rule.isPresent() && !rule.get("severity").textOr("").equals("off");
    }
}
