package io.taskgate.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.taskgate.service.process.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** {@code docker-compose.yml} as Compose reads it for a user who has set these variables. */
record ComposeFile(Map<String, String> user) {
    static final Path FILE = Program.ROOT.resolve("docker-compose.yml");
    static final Map<String, String> REQUIRED =
            Map.of("TASKGATE_API_TOKEN", "0123456789abcdef0123456789abcdef", "TASKGATE_DB_PASSWORD", "for-tests");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):([-?])([^}]*)}");

    /** Unlike Jackson's reader, this follows anchors and merge keys. */
    static JsonNode yaml(String text) {
        LoaderOptions strict = new LoaderOptions();
        strict.setAllowDuplicateKeys(false);
        return new ObjectMapper().valueToTree(new Yaml(strict).load(text));
    }

    JsonNode services() {
        return yaml(Manifests.text(FILE)).get("services");
    }

    /** What the service's container is given. */
    Map<String, String> environment(String service) {
        Map<String, String> environment = new TreeMap<>();
        for (Map.Entry<String, JsonNode> entry :
                services().get(service).path("environment").properties()) {
            String value = entry.getValue().isNull()
                    ? user.get(entry.getKey())
                    : interpolate(entry.getValue().asText());
            if (value != null) {
                environment.put(entry.getKey(), value);
            }
        }
        return environment;
    }

    /** Every variable that the service can be given, whether or not the user has set it. */
    List<String> variables(String service) {
        return services()
                .get(service)
                .path("environment")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
    }

    String interpolate(String text) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String value = user.getOrDefault(variable.group(1), "");
            if (value.isEmpty() && variable.group(2).equals("?")) {
                throw new IllegalStateException(variable.group(3));
            }
            return Matcher.quoteReplacement(value.isEmpty() ? variable.group(3) : value);
        });
    }
}
