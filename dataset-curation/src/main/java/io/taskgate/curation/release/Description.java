package io.taskgate.curation.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.convert.Target;
import io.taskgate.curation.audit.AuditOptions;
import io.taskgate.curation.audit.result.AuditReport;
import io.taskgate.curation.audit.result.Check;
import io.taskgate.curation.release.split.Split;
import io.taskgate.model.Product;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Secrets;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts together what a version's manifest says, all but its list of files. */
record Description(ReleaseOptions options, AuditOptions audit, Lineage lineage, Contents contents) {
    private static final Pattern CREDENTIAL = Pattern.compile(
            "(?i)(api|secret|access).?key$|(^|api|access|auth|bearer).?token$|(secret|password|authorization)$");

    private static final double NOTABLE_DRIFT = 0.05;

    /** Below this, a single record moves a share by more than the drift. */
    private static final int FEWEST_FOR_SHARES = 20;

    Manifest manifest(Selection selection, Map<String, Long> losses, AuditReport report) throws IOException {
        Manifest previous = lineage.previous();
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        String note = options.note() == null || Texts.isBlank(options.note()) ? null : options.note();
        List<Manifest.Release> history = new ArrayList<>();
        history.add(new Manifest.Release(lineage.version().toString(), now, contents.entries.size(), note));
        history.addAll(previous == null ? List.of() : previous.history());
        Map<String, Long> splits = new LinkedHashMap<>();
        Stream.of(Split.values()).forEach(split -> splits.put(split.code(), contents.counts.get(Layout.jsonl(split))));
        Provenance provenance = contents.tally.provenance(options.origin().synthetic());
        return new Manifest(
                Manifest.SCHEMA_VERSION,
                options.name(),
                lineage.version().toString(),
                now,
                previous == null ? null : previous.version(),
                note,
                format(),
                options.data().seed(),
                audit.profile().name(),
                audit.profile().hash(),
                Product.version(),
                contents.entries.size(),
                splits,
                List.of(),
                options.data(),
                generation(provenance),
                provenance,
                options.origin().inputs(),
                audit.against().stream().map(AuditOptions.EvaluationSet::name).toList(),
                options.origin().rejected(),
                selection.leftOutCounts(),
                losses,
                report.passed(),
                report.checklist().stream()
                        .filter(check -> check.status() == Check.Status.FAIL)
                        .map(Check::id)
                        .toList(),
                warnings(),
                options.card().over(previous == null ? CardText.NONE : previous.card()),
                history);
    }

    private String format() {
        if (Target.of(options.data().format()) != Target.SAME) {
            return options.data().format();
        }
        Set<String> formats = contents.tally.formats().keySet();
        return formats.size() == 1 ? formats.iterator().next() : Manifest.MIXED;
    }

    /** A generator's settings tend to hold its key, and a release is made to be handed on. */
    private ObjectNode generation(Provenance provenance) {
        ObjectNode settings = (ObjectNode) Json.mapStrings(
                options.origin().generation(), text -> Secrets.maskerFor(text).apply(text));
        maskCredentials(settings);
        fillIn(settings, "models", provenance.generatedBy().keySet());
        fillIn(settings, "prompt_versions", provenance.promptVersions().keySet());
        contents.tally.pack().ifPresent(pack -> settings.putIfAbsent("pack_id", TextNode.valueOf(pack)));
        return settings;
    }

    /** Many providers' keys have no form to be known by, and only the setting's name tells. */
    private static void maskCredentials(JsonNode settings) {
        for (Map.Entry<String, JsonNode> setting : settings.properties()) {
            if (CREDENTIAL.matcher(setting.getKey()).find()
                    && setting.getValue().isTextual()) {
                setting.setValue(TextNode.valueOf("********"));
            }
        }
        settings.forEach(Description::maskCredentials);
    }

    private static void fillIn(ObjectNode settings, String key, Set<String> named) {
        if (Json.isEmpty(settings.path(key))) {
            settings.remove(key);
            named.forEach(value -> settings.withArrayProperty(key).add(value));
        }
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        int total = contents.entries.size();
        for (Split split : Split.values()) {
            long count = contents.entries.stream()
                    .filter(entry -> entry.split() == split)
                    .count();
            double wanted = options.data().split().of(split);
            double got = (double) count / total;
            if (count == 0 && wanted > 0) {
                warnings.add("The " + split.code()
                        + " split is empty: there are too few records, or too many that are"
                        + " near-duplicates of one another or already have a split.");
            } else if (total >= FEWEST_FOR_SHARES && Math.abs(got - wanted) > NOTABLE_DRIFT) {
                warnings.add("The " + split.code() + " split has " + Check.percent(got) + " of the records, not "
                        + Check.percent(wanted)
                        + ", because related records stay together and none changes its split.");
            }
        }
        if (format().equals(Manifest.MIXED)) {
            warnings.add("The JSON Lines files mix record formats, which most trainers cannot load.");
        }
        return warnings;
    }
}
