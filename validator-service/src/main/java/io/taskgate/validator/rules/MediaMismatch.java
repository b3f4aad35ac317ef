package io.taskgate.validator.rules;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;

final class MediaMismatch implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("media-mismatch", Category.MEDIA)
            .finds(
                    "A count of `<image>`, `<video>` or `<audio>` placeholders that differs from the record's list of such files. With no"
                            + " list, only a placeholder that opens a line of a user turn or ends its last sentence counts.")
            .why("The trainer stops, or shows the model the wrong picture.")
            .example("two <image>, one path in images", "two <image>, two paths in images")
            .advice("Give each file one placeholder.")
            .parameter(
                    "placeholders_optional",
                    "`true` lets a record list files and have no placeholder at all, for trainers that add them")
            .forAnyProfile(settings -> new MediaMismatch(settings.flag("placeholders_optional")));

    private static final List<String> KINDS = List.of("image", "video", "audio");

    private final boolean placeholdersOptional;

    private MediaMismatch(boolean placeholdersOptional) {
        this.placeholdersOptional = placeholdersOptional;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        Conversation conversation = subject.conversation();
        if (conversation.objective() == Conversation.Objective.PRETRAINING
                || subject.record().context().bundle() != null
                || (conversation.media().isEmpty()
                        && !Turn.any(conversation.allTurns(), MediaMismatch::mayMarkAPlace))) {
            return;
        }
        for (String kind : KINDS) {
            Field column = conversation.media().get(kind);
            List<Turn> thread = conversation.threads().get(0);
            long places = 0;
            long inline = 0;
            for (Turn turn : thread) {
                places += placeholders(turn, kind, column != null);
                inline += turn.parts(Part.Media.class).stream()
                        .filter(part -> part.kind().equals(kind) && !part.marksAPlace())
                        .count();
            }
            long files = column == null ? 0 : conversation.mediaList(kind).size();
            boolean mayBeMetadata = column != null
                    && places == 0
                    && (placeholdersOptional || inline > 0 || !column.name().endsWith("s"));
            // LLaVA marks its one video with the image's placeholder.
            boolean filledOtherwise = column == null
                    && (inline > 0 || (places == 1 && subject.record().root().hasNonNull("video")));
            if (places != files && !mayBeMetadata && !filledOtherwise) {
                findings.add(
                                Remedy.UNFIXABLE,
                                column == null ? "" : column.path(),
                                "The turns have " + Texts.count(places, "<" + kind + "> placeholder")
                                        + ", but the record lists " + Texts.count(files, kind))
                        .measured(places, files);
            }
        }
    }

    /** With no list of files, only a part for media or a user's words can. */
    private static boolean mayMarkAPlace(Turn turn) {
        for (Part part : turn.parts()) {
            if (part instanceof Part.Media
                    || (turn.is(Roles.USER)
                            && part instanceof Part.Text words
                            && words.text().indexOf('<') >= 0)) {
                return true;
            }
        }
        return false;
    }

    private static long placeholders(Turn turn, String kind, boolean listed) {
        long count = turn.parts(Part.Media.class).stream()
                .filter(part -> part.kind().equals(kind) && part.marksAPlace())
                .count();
        for (Part.Text part : turn.parts(Part.Text.class)) {
            String text = part.text();
            String mark = text.indexOf('<') < 0 ? "" : "<" + kind + ">";
            boolean counts = !mark.isEmpty() && (listed || (turn.is(Roles.USER) && !text.contains("</" + kind + ">")));
            for (int at = counts ? text.indexOf(mark) : -1; at >= 0; at = text.indexOf(mark, at + 1)) {
                int before = Texts.skipSpaceBack(text, at);
                boolean opensLine = at == 0 || text.charAt(at - 1) == '\n';
                boolean endsText = before > 0
                        && ".?!。？".indexOf(text.charAt(before - 1)) >= 0
                        && Texts.isBlank(text.substring(at + mark.length()));
                count += listed || opensLine || endsText ? 1 : 0;
            }
        }
        return count;
    }
}
