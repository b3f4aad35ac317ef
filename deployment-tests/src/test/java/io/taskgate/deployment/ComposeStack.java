package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.infra.Database;
import io.taskgate.service.TestInfra;
import io.taskgate.service.process.Ports;
import io.taskgate.service.process.ServiceProcess;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The packaged services as separate processes, each with the variables that Compose would give its container. */
final class ComposeStack implements AutoCloseable {
    final TestInfra infra;
    final Map<String, ServiceProcess> services = new LinkedHashMap<>();
    private final Map<String, String> places = new HashMap<>();

    ComposeStack(Path folder, ComposeFile compose, Path profiles) {
        infra = TestInfra.start(folder.resolve("data"));
        Database database = infra.database();
        Map<String, String> postgres = compose.environment("postgres");
        // Only what the file itself provides is swapped, so an address that leads nowhere there leads nowhere here.
        places.put(
                compose.environment("kafka").get("KAFKA_ADVERTISED_LISTENERS").replaceAll(".*INTERNAL://", ""),
                infra.bootstrapServers());
        places.put("postgresql://postgres:5432/" + postgres.get("POSTGRES_DB"), database.reactiveUrl());
        places.put("jdbc:postgresql://postgres:5432/" + postgres.get("POSTGRES_DB"), database.jdbcUrl());
        places.put(postgres.get("POSTGRES_USER"), database.user());
        places.put(postgres.get("POSTGRES_PASSWORD"), database.password());
        places.put(compose.services().at("/validator-service/volumes/0/target").asText(), profiles.toString());
        Map<String, Integer> ports = new HashMap<>();
        for (String module : ServiceProcess.DEPLOYED) {
            ports.put(module, Ports.free());
            places.put("http://" + module + ":" + Manifests.HTTP_PORT, "http://127.0.0.1:" + ports.get(module));
        }
        for (String module : ServiceProcess.DEPLOYED) {
            Map<String, String> variables = compose.environment(module);
            variables.replaceAll(this::swap);
            services.put(
                    module, new ServiceProcess(module, ports.get(module), variables, folder.resolve(module + ".log")));
        }
    }

    private String swap(String name, String value) {
        if (name.matches(
                "KAFKA_.*|QUARKUS_DATASOURCE_.*|TASKGATE_(PROFILES_DIR|(VALIDATOR|GATEWAY|REPORT|AUTHORING)_URL)")) {
            assertThat(places.keySet()).as("what %s refers to", name).contains(value);
            return places.get(value);
        }
        return value;
    }

    void start() {
        services.values().forEach(ServiceProcess::start);
        services.values().forEach(ServiceProcess::awaitReady);
    }

    Scrape scrape() {
        return Scrape.of(services.values().stream()
                .map(service -> service.get("/q/metrics").orElseThrow().body())
                .collect(Collectors.joining("\n")));
    }

    @Override
    public void close() {
        services.values().forEach(ServiceProcess::close);
        infra.close();
    }
}
