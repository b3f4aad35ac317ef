package io.taskgate.report.page;

import io.quarkus.qute.TemplateData;
import io.taskgate.model.text.Urls;
import io.taskgate.service.page.Assets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pages' addresses, for code and, as {@code links:}, for templates. */
@TemplateData(namespace = "links")
public final class Links {

    private Links() {}

    public static String dataset(String name) {
        return "/datasets/" + Urls.encode(name);
    }

    public static String task(String dataset, String id) {
        return dataset(dataset) + "/tasks/" + Urls.encode(id);
    }

    public static String upload(String dataset, String id) {
        return dataset(dataset) + "/uploads/" + Urls.encode(id);
    }

    public static String audit(String dataset) {
        return dataset(dataset) + "/audit";
    }

    public static String releases(String dataset) {
        return dataset(dataset) + "/releases";
    }

    public static String rule(String id) {
        return "/rules/" + Urls.encode(id);
    }

    public static String asset(String name) {
        return Assets.link(name);
    }

    /** Of all datasets when none is given. */
    public static TaskQuery tasks(@Nullable String dataset) {
        return allTasks().with("dataset", dataset);
    }

    public static TaskQuery allTasks() {
        return new TaskQuery(List.of());
    }
}
