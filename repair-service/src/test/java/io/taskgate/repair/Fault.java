package io.taskgate.repair;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Framing;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A way to spoil a clean task, for one rule's fix to undo.
 *
 * @param expected turns the clean task into what repair must give; most often it changes nothing
 */
record Fault(
        String rule,
        String name,
        Consumer<ObjectNode> edit,
        Function<ObjectNode, String> write,
        Framing framing,
        Consumer<ObjectNode> expected,
        Profile profile) {

    static Fault of(String rule, String name, Consumer<ObjectNode> edit) {
        return new Fault(rule, name, edit, Json::write, Framing.RECORD, task -> {}, Bench.PROFILE);
    }

    static Fault inText(String name, UnaryOperator<String> spoil) {
        return new Fault(
                "json-syntax",
                name,
                task -> {},
                task -> spoil.apply(Json.writeIndented(task)),
                Framing.RECORD,
                task -> {},
                Bench.PROFILE);
    }

    /** A record of another format, which takes the place of the clean task. */
    static Fault inChat(String profile, String rule, String name, String spoilt, String expected) {
        return new Fault(
                rule,
                name,
                task -> {},
                task -> SampleChats.json(spoilt),
                Framing.RECORD,
                task -> task.removeAll().setAll((ObjectNode) SampleTasks.parse(SampleChats.json(expected))),
                ProfileCatalog.builtIn().getOrRead(profile).withAllUnsafeFixes());
    }

    Fault giving(Consumer<ObjectNode> result) {
        return new Fault(rule, name, edit, write, framing, result, profile);
    }

    RawRecord spoil(ObjectNode clean) {
        ObjectNode task = clean.deepCopy();
        edit.accept(task);
        return new RawRecord(Payload.of(write.apply(task)), new Source("a.json", 1, 1), framing, null);
    }

    @Override
    public String toString() {
        return rule + ": " + name;
    }
}
