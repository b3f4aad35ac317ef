package io.taskgate.benchmarks;

import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.validator.Validator;
import io.taskgate.validator.rules.Findings;
import io.taskgate.validator.rules.Intake;
import io.taskgate.validator.rules.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The clean records for one profile, given in turn so that the processor cannot learn one by heart. */
final class Corpus {
    private record Sample(RawRecord raw, Intake parsed) {}

    final Profile profile;
    final Validator validator = new Validator(Limits.DEFAULT);
    private final List<Sample> samples = new ArrayList<>();
    private int turn;

    Corpus(String profileName) throws IOException {
        profile = ProfileCatalog.builtIn().get(profileName);
        Path file = Path.of(System.getProperty("corpus", ""), profileName + ".jsonl");
        for (String line : Files.readAllLines(file)) {
            RawRecord raw = new RawRecord(Payload.of(line), new Source(file.toString(), samples.size() + 1L, 1));
            if (!validator.inspect(raw, profile).report().findings().isEmpty()) {
                throw new IllegalStateException("The corpus is not clean at " + raw.source());
            }
            samples.add(new Sample(raw, parse(raw)));
        }
    }

    static Intake parse(RawRecord raw) {
        return Intake.read(raw, Limits.DEFAULT, false, new Findings());
    }

    RawRecord nextRaw() {
        return next().raw();
    }

    /** A new view of a parsed record, with nothing that rules share worked out yet. */
    Subject nextSubject() {
        Sample sample = next();
        return new Subject(viewOf(sample), sample.raw().framing(), sample.parsed());
    }

    TaskRecord nextRecord() {
        return viewOf(next());
    }

    private TaskRecord viewOf(Sample sample) {
        return new TaskRecord(Objects.requireNonNull(sample.parsed().root()), profile, Limits.DEFAULT.nestingDepth());
    }

    private Sample next() {
        turn = (turn + 1) % samples.size();
        return samples.get(turn);
    }
}
