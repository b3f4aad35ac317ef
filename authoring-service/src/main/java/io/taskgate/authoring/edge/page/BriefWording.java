package io.taskgate.authoring.edge.page;

import io.quarkus.qute.TemplateExtension;
import io.taskgate.authoring.edge.store.State;
import io.taskgate.authoring.plan.Axis;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;

/** What the templates cannot work out; {@code briefs:} in them. */
@TemplateExtension(namespace = "briefs")
final class BriefWording {
    private BriefWording() {}

    static String label(State state) {
        return switch (state) {
            case PREVIEWING -> "Making a preview";
            case PREVIEW_READY -> "Preview ready";
            case PREVIEW_FAILED -> "No clean preview";
            case RUNNING -> "Writing";
            case RELEASING -> "Releasing";
            case COMPLETED -> "Released";
            case FAILED -> "Failed";
            case CANCELLED, DELETED -> "Cancelled";
        };
    }

    static String tone(State state) {
        return switch (state) {
            case PREVIEWING, RUNNING, RELEASING -> "info";
            case PREVIEW_READY -> "regeneration";
            case COMPLETED -> "accepted";
            case PREVIEW_FAILED, FAILED -> "rejected";
            case CANCELLED, DELETED -> "waiting";
        };
    }

    static String count(int value, String noun) {
        return Texts.count(value, noun);
    }

    static String dataset(String name) {
        return "/datasets/" + encoded(name);
    }

    static String encoded(String text) {
        return Urls.encode(text);
    }

    static String share(Axis axis, Axis.Value value) {
        return Math.round(100.0
                        * value.weight()
                        / axis.values().stream().mapToInt(Axis.Value::weight).sum()) + "%";
    }
}
