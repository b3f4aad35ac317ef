package io.taskgate.repair.fixes;

import java.util.List;

/** Every fix, in the order in which they run: keys and roles first, then each text from its edges inwards. */
public final class Fixes {
    private static final List<Fix> ALL = List.of(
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
            new ReplaceBannedPhrases());

    private Fixes() {}

    public static List<Fix> all() {
        return ALL;
    }
}
