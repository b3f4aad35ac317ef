package io.taskgate.repair.fixes;

import io.taskgate.model.text.PersonalData;
import io.taskgate.model.text.Secrets;
import java.util.List;

/** Every fix, in the order in which they run: keys and roles first, then each text from its edges inwards. */
public final class Fixes {
    private static final List<Fix> ALL = List.of(
            new DecodeColumns(),
            new RespellKeys(),
            new FillDefaults(),
            new RenameRoles(),
            new TrimKeyFragments(),
            new RemoveAssistantPrefix(),
            new CollapsePrefixes(),
            new AddPrefix(),
            new MoveAnswerOutOfReasoning(),
            new MoveReasoningOutOfAnswer(),
            new MendThinkTags(),
            new EncodeAnswer(),
            new EmptyFollowUpReasoning(),
            new PadTurns(),
            new WriteAsText(),
            new TightenToolJson(),
            new RemoveNullPadding(),
            new ReencodeToolJson(),
            new ListMedia(),
            new ReplaceBannedPhrases(),
            new TrimTrailingUserTurns(),
            new MergeRepeatedRoles(),
            new Redact("secret", Secrets::find),
            new Redact("personal-data", PersonalData::find));

    private Fixes() {}

    public static List<Fix> all() {
        return ALL;
    }
}
