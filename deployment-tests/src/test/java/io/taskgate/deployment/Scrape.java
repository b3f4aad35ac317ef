package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What one or more services gave at {@code /q/metrics}. */
record Scrape(List<Series> series) {
    private static final Pattern LINE = Pattern.compile("^(\\w+)(?:\\{(.*)})? (\\S+)$", Pattern.MULTILINE);
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");

    record Series(String name, Map<String, String> labels, double value) {}

    static Scrape of(String text) {
        return new Scrape(LINE.matcher(text)
                .results()
                .map(line -> new Series(
                        line.group(1),
                        labels(line.group(2)),
                        Double.parseDouble(line.group(3).replace("Inf", "Infinity"))))
                .toList());
    }

    /** A selector is a name, with or without {@code {label="value",...}}. */
    List<Series> select(String selector) {
        String name = selector.replaceFirst("\\{.*", "");
        String rest = LABEL.matcher(selector.substring(name.length())).replaceAll("");
        assertThat(rest).as("what is not an equality in %s", selector).matches("[{}, ]*");
        return series.stream()
                .filter(each -> each.name().equals(name)
                        && each.labels().entrySet().containsAll(labels(selector).entrySet()))
                .toList();
    }

    /** NaN when nothing matches. */
    double sum(String selector) {
        return select(selector).stream()
                .mapToDouble(Series::value)
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    private static Map<String, String> labels(String text) {
        return LABEL.matcher(text == null ? "" : text)
                .results()
                .collect(Collectors.toMap(label -> label.group(1), label -> label.group(2)));
    }
}
