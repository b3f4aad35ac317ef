package io.taskgate.gateway.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.taskgate.model.Hashing;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.profile.PromptTemplates;
import io.taskgate.model.report.Excerpt;
import io.taskgate.model.report.Finding;
import io.taskgate.model.routing.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Fills a profile's templates, or those under {@code taskgate/prompts}, whose gaps are written {@code {{name}}}. */
final class Prompts {
    private static final int MOST_FINDINGS = 40;
    private static final Map<String, String> TEMPLATES = new ConcurrentHashMap<>();
    private static final Properties PHRASES = phrases();

    private Prompts() {}

    /** A template, with what every prompt has: the record, what is wrong with it, and the profile's requirements. */
    static String write(Scope scope, WorkOrder order, Draft draft, Map<String, String> gaps) {
        String record = draft.forPrompt(scope == Scope.RECORD);
        String findings = findings(order);
        // Findings quote the record, so both are data. Neither can hold the hash of both, and so close its own block.
        String seal = Hashing.shortHex(record + findings);
        Map<String, String> all = new HashMap<>(gaps);
        all.put("data", fill(template("data.txt"), Map.of("seal", seal, "record", record, "findings", findings)));
        all.put(
                "requirements",
                order.requirements().stream().map(each -> "- " + each + "\n").collect(joining()));
        return fill(draft.profile().prompts().get(scope).orElseGet(() -> template(builtIn(scope, draft))), all);
    }

    private static String builtIn(Scope scope, Draft draft) {
        return switch (scope) {
            case ANSWER, TURN, TOOL_CALL, FIELDS, PARTS -> "parts.txt";
            case FOLLOW_UPS -> "follow-ups.txt";
            case RECORD -> draft.profile().task().isPresent() ? "task.txt" : "record.txt";
        };
    }

    static String phrase(String key) {
        return phrase(key, Map.of());
    }

    static String phrase(String key, Map<String, String> gaps) {
        return fill(requireNonNull(PHRASES.getProperty(key), key), gaps);
    }

    private static String findings(WorkOrder order) {
        Stream<String> lines = order.findings().stream().limit(MOST_FINDINGS).map(Prompts::describe);
        Stream<String> last = Stream.ofNullable(order.lastProblem())
                .map(problem -> phrase("last-problem", Map.of("problem", problem)));
        Stream<String> attempt = order.progress().attempts() == 0
                ? Stream.empty()
                : Stream.of(phrase(
                        order.lastProblem() == null ? "attempt.again" : "attempt",
                        Map.of("number", Integer.toString(order.progress().attempts() + 1))));
        return Stream.concat(Stream.concat(lines, attempt), last)
                .map(line -> "- " + line)
                .collect(joining("\n"));
    }

    private static String describe(Finding finding) {
        Excerpt excerpt = finding.excerpt();
        return finding.issue()
                + (finding.path().isEmpty() ? "" : " (" + finding.path() + ")")
                + (excerpt == null ? "" : ": " + excerpt.before() + excerpt.match() + excerpt.after());
    }

    /** In one pass, so that a gap's name inside a record stays as it is. */
    private static String fill(String template, Map<String, String> gaps) {
        return PromptTemplates.SLOT
                .matcher(template)
                .replaceAll(gap -> Matcher.quoteReplacement(requireNonNull(gaps.get(gap.group(1)), gap.group())));
    }

    private static String template(String name) {
        return TEMPLATES.computeIfAbsent(name, unused -> {
            try (InputStream in = Prompts.class.getResourceAsStream("/taskgate/prompts/" + name)) {
                return new String(requireNonNull(in, name).readAllBytes(), UTF_8).strip();
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        });
    }

    private static Properties phrases() {
        Properties phrases = new Properties();
        try {
            phrases.load(new StringReader(template("phrases.properties")));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return phrases;
    }
}
