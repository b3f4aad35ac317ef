package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Secrets;

final class LeakedSecret implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("secret", Category.PRIVACY)
            .finds(
                    "A credential in a well-known format, anywhere in the record: keys and tokens of OpenAI, Anthropic, AWS, Google, GitHub,"
                            + " GitLab, Hugging Face, npm, Groq, Slack, Stripe and SendGrid, and private keys. It is masked in every finding.")
            .why("A model can repeat what it was trained on. Such a record is rejected, and never sent to a model.")
            .example("export HF_TOKEN=hf_ and 34 letters", "export HF_TOKEN=$YOUR_TOKEN")
            .unsafeFix("puts [REDACTED] in its place.")
            .advice("Revoke the credential, and take it out of the data.")
            .forAnyProfile(settings -> new LeakedSecret(settings.profile().allowsUnsafeFix("secret")));

    private final boolean mayRedact;

    private LeakedSecret(boolean mayRedact) {
        this.mayRedact = mayRedact;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        if (!Secrets.find(subject.source()).isEmpty()) {
            Json.forEachString(
                    subject.record().root(),
                    "",
                    (path, text) -> report(text, path, mayRedact ? Remedy.LOCAL_FIX : Remedy.UNFIXABLE, findings));
        }
    }

    @Override
    public void checkUnreadable(String source, Findings findings) {
        report(source, "", Remedy.UNFIXABLE, findings);
    }

    private static void report(String text, String path, Remedy remedy, Findings findings) {
        for (Secrets.Secret secret : Secrets.find(text)) {
            findings.add(remedy, path, "The text holds " + secret.kind()).showing(text, secret.start(), secret.end());
        }
    }
}
