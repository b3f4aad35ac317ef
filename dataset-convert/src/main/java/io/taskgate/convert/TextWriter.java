package io.taskgate.convert;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import java.util.List;
import java.util.Set;

/** Writes the formats whose columns are plain text. */
record TextWriter(Template template, Set<Loss> losses) {
    /** Only the completion is learnt, so the masks of earlier turns hold without being written. */
    ObjectNode promptCompletion(Example source) {
        Example example = withoutMedia(source).endingOnAnswer(losses);
        List<Message> earlier = example.turns().subList(0, example.turns().size() - 1);
        if (template.showsHistory() && earlier.stream().anyMatch(Message::isLearntAnswer)) {
            losses.add(Loss.EARLIER_TRAINING);
        }
        if (earlier.stream().anyMatch(turn -> !turn.is(Roles.ASSISTANT) && turn.training() != Message.Training.USUAL)) {
            losses.add(Loss.MASKS);
        }
        Template.Rendered text = template.render(example, losses);
        return Json.object().put("prompt", text.prompt()).put("completion", text.completion());
    }

    ObjectNode text(Example source) {
        Example example = withoutMedia(source).withoutMasks(losses);
        if (example.last(turn -> turn.is(Roles.DOCUMENT)) >= 0) {
            return Json.object().put("text", documents(example));
        }
        Template.Rendered text = template.render(example.endingOnAnswer(losses), losses);
        return Json.object().put("text", text.prompt() + text.completion());
    }

    private String documents(Example example) {
        example.reportNames(losses);
        List<Message> documents = example.withoutReasoning(losses).turns().stream()
                .filter(turn -> turn.is(Roles.DOCUMENT))
                .toList();
        example.turns().stream()
                .filter(turn -> !turn.is(Roles.DOCUMENT))
                .forEach(turn -> losses.add(turn.is(Roles.SYSTEM) ? Loss.SYSTEM : Loss.EARLIER_TURNS));
        if (documents.size() > 1) {
            losses.add(Loss.BOUNDARIES);
        }
        return documents.stream().map(Message::text).collect(joining("\n\n"));
    }

    private Example withoutMedia(Example example) {
        return example.withoutMediaColumns(losses).withoutMedia(media -> true, losses);
    }
}
