package io.taskgate.validator.rules;

import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class MediaSourceMissing implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("media-source-missing", Category.MEDIA)
            .finds(
                    "A media part with no address. In a bundle it needs a `ref` with a `uri`, or with an `asset_id` that `assets.jsonl` has. No address is ever fetched.")
            .why("The trainer has nothing to load.")
            .example("{\"type\": \"image\", \"ref\": {}}", "{\"type\": \"image\", \"ref\": {\"asset_id\": \"wren\"}}")
            .advice("Give the part its address, or add the asset to the bundle.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new MediaSourceMissing());

    @Override
    public void check(Subject subject, Findings findings) {
        boolean inBundle = subject.record().context().bundle() != null;
        for (Turn turn : subject.conversation().allTurns()) {
            for (Part.Media media : turn.parts(Part.Media.class)) {
                String part = turn.label() + "'s " + media.kind();
                if (inBundle && media.assetId() != null && media.uri() == null) {
                    findings.add(
                            Remedy.UNFIXABLE,
                            media.path(),
                            part + " names the asset " + Texts.quote(media.assetId())
                                    + ", which the bundle does not have");
                } else if (inBundle
                        && (media.uri() == null || !media.node().path("ref").isObject())) {
                    findings.add(Remedy.UNFIXABLE, media.path(), part + " has no ref with an asset_id or a uri");
                } else if (media.uri() == null && media.assetId() == null && !media.marksAPlace()) {
                    findings.add(Remedy.UNFIXABLE, media.path(), part + " has no address");
                }
            }
        }
    }
}
