package io.taskgate.repair;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.report.Report;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Route;
import io.taskgate.validator.Validator;

/** The validator and the repairer, under a profile that gives every fix something to do. */
final class Bench {
    static final Profile PROFILE = ProfileCatalog.builtIn().getOrRead("src/test/resources/with-defaults.yaml");
    static final Repairer REPAIRER = new Repairer(Limits.DEFAULT);
    private static final Validator VALIDATOR = new Validator(Limits.DEFAULT);

    private Bench() {}

    static RawRecord record(JsonNode task) {
        return record(Payload.of(Json.write(task)));
    }

    static RawRecord record(Payload payload) {
        return new RawRecord(payload, new Source("a.jsonl", 1, 1));
    }

    static Report check(RawRecord record) {
        return check(record, PROFILE);
    }

    static Report check(RawRecord record, Profile profile) {
        return VALIDATOR.inspect(record, profile).report();
    }

    /** Repairs for as long as the routing allows. */
    static RawRecord settle(RawRecord start) {
        RawRecord record = start;
        Progress progress = Progress.START;
        while (VALIDATOR.inspect(record, PROFILE).route(progress) instanceof Route.Repair) {
            Repair repair = REPAIRER.repair(record, check(record).findings(), PROFILE);
            progress = progress.after(new Change.Repaired(repair.fixes()));
            record = record.revised(repair.text());
        }
        return record;
    }

    /** The task with its answer parsed, so that only how JSON in a string is spaced does not count. */
    static JsonNode meaning(String json) {
        ObjectNode task = (ObjectNode) SampleTasks.parse(json);
        if (task.has("training_data_id")) {
            SampleTasks.turn(task, 2).set("content", SampleTasks.answer(task));
        }
        return task;
    }
}
