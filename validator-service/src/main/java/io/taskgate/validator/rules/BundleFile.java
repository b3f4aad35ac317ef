package io.taskgate.validator.rules;

import io.taskgate.model.BundleContext;
import io.taskgate.model.report.Remedy;

final class BundleFile implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("bundle-file", Category.JSON_STRUCTURE)
            .finds(
                    "A shard or an asset inside a bundle that is missing, or whose checksum, size or record count is not the one given. Every record that depends on it is rejected.")
            .why("The file is not the one that the bundle's author meant.")
            .example("a shard edited after metadata.json was written", "a shard whose sha256 matches")
            .advice("Fetch the bundle again, or bring its metadata up to date.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new BundleFile());

    @Override
    public void check(Subject subject, Findings findings) {
        BundleContext bundle = subject.record().context().bundle();
        if (bundle != null) {
            bundle.faults().forEach(fault -> findings.add(Remedy.UNFIXABLE, fault.path(), fault.issue()));
        }
    }
}
