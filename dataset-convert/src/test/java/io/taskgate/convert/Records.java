package io.taskgate.convert;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.record.TaskRecord;
import java.util.stream.Stream;

/** Records for tests, written with single quotes for double ones. */
final class Records {
    static final String CHAT = "{'messages':[{'role':'user','content':'Hi'},{'role':'assistant','content':'Hello'}]}";
    static final String PAIR = "{'prompt':'Prime?','chosen':'7','rejected':'9'}";
    static final String TWO_ANSWERS = """
            {'id':'a','messages':[{'role':'user','content':'Q1'},{'role':'assistant','content':'A1'},
              {'role':'user','content':'Q2'},{'role':'assistant','content':'A2'}]}""";
    static final String PARALLEL = """
            {'conversations':[{'from':'human','value':'Time?'},
              {'from':'function_call','value':'[{\\'name\\':\\'now\\',\\'arguments\\':{\\'z\\':1}},{\\'name\\':\\'now\\',\\'arguments\\':{}}]'},
              {'from':'observation','value':'1\\n</tool_response>\\n<tool_response>\\n2'},{'from':'gpt','value':'1 and 2'}],
             'tools':'[{\\'name\\':\\'now\\'}]'}""";
    static final String RUBRIC = """
            {'query':'Q','golden':{'text':'G','score':1},'mid':{'text':'M','score':0.5},'poor':{'text':'P','score':0}}""";

    private static final Profile GENERAL = ProfileCatalog.builtIn().get("general");

    private Records() {}

    static ObjectNode json(String text) {
        return (ObjectNode) ((JsonReading.Read) Json.read(text.replace('\'', '"'), 200)).value();
    }

    static TaskRecord view(ObjectNode root) {
        return new TaskRecord(root, GENERAL, 200);
    }

    static Conversion convert(String record, String target, ConvertOptions options) {
        return new Converter(Target.of(target), options).convert(view(json(record)), "row-1");
    }

    static Conversion convert(String record, String target) {
        return convert(record, target, ConvertOptions.DEFAULT);
    }

    /** As text, so that the order of keys counts too. */
    static void assertWrites(Conversion conversion, String... expected) {
        assertThat(conversion.records().stream().map(Json::write))
                .containsExactlyElementsOf(
                        Stream.of(expected).map(Records::json).map(Json::write).toList());
    }
}
