package io.taskgate.validator.rules;

import io.taskgate.model.Framing;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.HarborTask;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record under check, with what several rules need to know about it worked out once. */
public final class Subject {
    private static final Set<Format> SIMPLE_FORMATS =
            EnumSet.of(Format.MESSAGES, Format.SHAREGPT, Format.ALPACA, Format.PROMPT_COMPLETION, Format.TEXT);
    private static final Set<String> PREFERRED = Set.of(Conversation.Candidate.CHOSEN, "golden");

    private final TaskRecord record;
    private final Framing framing;
    private final Intake intake;
    private final List<Passage> learnt = new ArrayList<>();
    private @Nullable List<CheckedCall> calls;
    private @Nullable List<Passage> passages;
    private @Nullable List<Passage> reasoningAndAnswer;
    private long codeLines = -1;
    private @Nullable List<Passage> answerPassages;
    private @Nullable Pairing pairing;
    private @Nullable HarborView harbor;
    private @Nullable List<TokenCount> tokenCounts;

    public Subject(TaskRecord record, Framing framing, Intake intake) {
        this.record = record;
        this.framing = framing;
        this.intake = intake;
    }

    TaskRecord record() {
        return record;
    }

    Framing framing() {
        return framing;
    }

    /** Whether the text held the record inside an array. */
    boolean inArray() {
        return intake.inArray();
    }

    /** The record as it was written, which is quicker to search than its strings one by one. */
    String source() {
        return intake.text();
    }

    Conversation conversation() {
        return record.conversation();
    }

    CodingTask task() {
        return record.codingTask();
    }

    /** Whether it is one thread of words in a simple format, with no tools, media, candidates or bundle. */
    boolean isPlainChat() {
        Conversation conversation = conversation();
        return SIMPLE_FORMATS.contains(record.format())
                && conversation.candidates().isEmpty()
                && conversation.tools().list().isEmpty()
                && conversation.tools().slot() == null
                && conversation.media().isEmpty()
                && !Turn.any(conversation.turns(), Subject::hasMoreThanWords);
    }

    private static boolean hasMoreThanWords(Turn turn) {
        for (Part part : turn.parts()) {
            if (!(part instanceof Part.Text)) {
                return true;
            }
        }
        return false;
    }

    /** Null unless the record is a Harbor task. */
    @Nullable
    HarborView harbor() {
        if (harbor == null && record.format() == Format.HARBOR) {
            harbor = new HarborView(new HarborTask(record.root()));
        }
        return harbor;
    }

    List<CheckedCall> calls() {
        if (calls == null) {
            calls = CheckedCall.all(conversation());
        }
        return calls;
    }

    /** Every text and tool result of every turn. */
    List<Passage> passages() {
        if (passages == null) {
            passages = new ArrayList<>();
            Conversation conversation = conversation();
            boolean wanted = !Boolean.FALSE.equals(conversation.desirable());
            for (Turn turn : conversation.turns()) {
                addPassages(turn, wanted && conversation.candidates().isEmpty(), passages);
            }
            for (Conversation.Candidate candidate : conversation.candidates()) {
                for (Turn turn : candidate.turns()) {
                    addPassages(turn, wanted && PREFERRED.contains(candidate.label()), passages);
                }
            }
        }
        return passages;
    }

    private void addPassages(Turn turn, boolean mayBeLearnt, List<Passage> all) {
        int before = all.size();
        Passage.addAll(turn, all);
        for (int i = before; mayBeLearnt && turn.trained() && i < all.size(); i++) {
            learnt.add(all.get(i));
        }
    }

    /** The passages that the model learns to write. A rejected candidate is a bad example on purpose. */
    List<Passage> learntPassages() {
        passages();
        return learnt;
    }

    /** Each string of a coding task's first answer. */
    List<Passage> answerPassages() {
        if (answerPassages == null) {
            answerPassages = Passage.answer(task());
        }
        return answerPassages;
    }

    List<Passage> reasoningAndAnswer() {
        if (reasoningAndAnswer == null) {
            reasoningAndAnswer = new ArrayList<>(Passage.reasoning(task()));
            reasoningAndAnswer.addAll(answerPassages());
        }
        return reasoningAndAnswer;
    }

    /** Of the part of a coding task's answer that {@link Stats#codeKey} names. */
    long codeLines() {
        if (codeLines < 0) {
            codeLines = Stats.lines(Stats.codeKey(task().shape())
                    .flatMap(key -> task().answer().map(parts -> parts.path(key).asText()))
                    .orElse(""));
        }
        return codeLines;
    }

    Pairing pairing() {
        if (pairing == null) {
            pairing = new Pairing(conversation());
        }
        return pairing;
    }

    /** For each thread that passes the profile's token limit. */
    List<TokenCount> overTokenLimit() {
        if (tokenCounts == null) {
            tokenCounts = TokenCount.overLimit(record);
        }
        return tokenCounts;
    }

    /** A fault in a follow-up turn spares the costly first answer. */
    Remedy rewriteOf(Turn turn) {
        boolean followUp = record.profile().task().isPresent() && turn.number() > CodingTask.OPENING_TURNS;
        return followUp ? Remedy.REGENERATE_FOLLOW_UPS : Remedy.REGENERATE;
    }
}
