package io.taskgate.report.page;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.text.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A filtered list of tasks. As text, it is the address of that list. */
public record TaskQuery(List<Map.Entry<String, String>> filters) {

    /** Forms send blank fields, which filter nothing. */
    static TaskQuery of(Map<String, List<String>> parameters) {
        TaskQuery query = new TaskQuery(List.of());
        for (Map.Entry<String, List<String>> parameter : parameters.entrySet()) {
            for (String value : parameter.getValue()) {
                query = query.with(parameter.getKey(), value);
            }
        }
        return query;
    }

    /** A null or blank value adds nothing. */
    public TaskQuery with(String name, @Nullable Object value) {
        return value == null || value.toString().isBlank()
                ? this
                : new TaskQuery(Stream.concat(filters.stream(), Stream.of(Map.entry(name, value.toString())))
                        .toList());
    }

    public TaskQuery label(String name, String value) {
        return with("label", name + "=" + value);
    }

    public TaskQuery without(String... names) {
        List<String> dropped = List.of(names);
        return new TaskQuery(filters.stream()
                .filter(filter -> !dropped.contains(filter.getKey()))
                .toList());
    }

    /** Empty when the filter is not set. */
    public String value(String name) {
        return parameters().getOrDefault(name, List.of("")).get(0);
    }

    Map<String, List<String>> parameters() {
        return filters.stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** The same tasks as a spreadsheet. */
    public String csv() {
        return "/api/v1" + without("after").with("format", "csv");
    }

    @Override
    public String toString() {
        return filters.stream()
                .map(filter -> Urls.encode(filter.getKey()) + "=" + Urls.encode(filter.getValue()))
                .collect(joining("&", filters.isEmpty() ? "/tasks" : "/tasks?", ""));
    }
}
