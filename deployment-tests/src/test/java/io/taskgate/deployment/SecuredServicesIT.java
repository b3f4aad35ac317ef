package io.taskgate.deployment;

import static io.taskgate.service.process.Patience.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.SampleChats;
import io.taskgate.service.process.Program;
import io.taskgate.service.process.ServiceProcess;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The packaged services with a token, on a broker that asks for TLS and SASL. */
class SecuredServicesIT {
    private static final String TOKEN = "full-token-0123456789";
    private static final String READ_TOKEN = "read-token-0123456789";

    @TempDir
    static Path folder;

    private static SecuredKafka kafka;

    @BeforeAll
    static void start() throws Exception {
        kafka = new SecuredKafka(folder);
    }

    @AfterAll
    static void stop() {
        kafka.close();
    }

    /** These records use every client: the topics' admin, four channels, the transactions and both publishers. */
    @Test
    void carriesTasksThroughEveryService() throws Exception {
        Map<String, String> variables = kafka.variables();
        variables.putAll(Map.of("TASKGATE_API_TOKEN", TOKEN, "TASKGATE_API_READ_TOKEN", READ_TOKEN));
        Map<String, ServiceProcess> services = new LinkedHashMap<>();
        try {
            for (String module : ServiceProcess.MODULES) {
                services.put(module, new ServiceProcess(module, variables, folder.resolve(module + ".log")).start());
            }
            services.values().forEach(ServiceProcess::awaitReady);

            String api = services.get("report-service").url() + "/api/v1";
            String validate = services.get("validator-service").url() + "/api/v1/validate";
            String records = SampleChats.json(String.join(
                    "\n",
                    SampleChats.answering("At noon."),
                    SampleChats.answering("By train.").replaceFirst("}$", ",}"),
                    SampleChats.answering("")));

            assertThat(Api.call(api + "/datasets/secured/uploads", records, TOKEN)
                            .statusCode())
                    .isEqualTo(202);

            patiently()
                    .untilAsserted(() -> assertThat(Api.call(api + "/datasets/secured", null, READ_TOKEN)
                                    .body())
                            .contains(
                                    "{\"submitted\":3,\"accepted\":2,\"rejected\":1,\"in_progress\":0}",
                                    "\"repair\":1",
                                    "no-model"));
            assertThat(Api.call(validate, "{}", READ_TOKEN).statusCode()).isEqualTo(200);
            assertThat(Api.call(validate, "{}", "wrong").statusCode()).isEqualTo(401);
            assertThat(services.values()).allSatisfy(service -> {
                assertThat(service.get("/q/openapi").orElseThrow().statusCode()).isEqualTo(401);
                assertThat(service.get("/q/metrics").orElseThrow().statusCode()).isEqualTo(200);
                assertThat(service.output()).doesNotContain(TOKEN, READ_TOKEN, "s3cret");
            });
        } finally {
            services.values().forEach(ServiceProcess::close);
        }
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                argumentSet(
                        "wrong password",
                        "KAFKA_SASL_JAAS_CONFIG",
                        SecuredKafka.login("wrong-s3cret"),
                        "the name and password in KAFKA_SASL_JAAS_CONFIG"),
                argumentSet(
                        "stray quote",
                        "KAFKA_SASL_JAAS_CONFIG",
                        SecuredKafka.login("a\"s3cret \""),
                        "KAFKA_SASL_JAAS_CONFIG cannot be read"),
                argumentSet("wrong store password", "KAFKA_SSL_KEYSTORE_PASSWORD", "s3cret", "password was incorrect"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void namesTheSettingAtFaultAndNotItsSecret(String variable, String value, String advice, @TempDir Path logs) {
        Map<String, String> variables = kafka.variables();
        variables.put(variable, value);

        assertThat(refusedStart(variables, logs)).contains(advice).doesNotContain("s3cret");
    }

    @Test
    void refusesInOneLineToListenBeyondLoopbackWithoutAToken(@TempDir Path logs) {
        Map<String, String> variables = kafka.variables();

        variables.put("QUARKUS_HTTP_HOST", "0.0.0.0");

        assertThat(refusedStart(variables, logs).strip())
                .startsWith("Taskgate will not listen on 0.0.0.0 without a token: set TASKGATE_API_TOKEN")
                .hasLineCount(1);
    }

    private static String refusedStart(Map<String, String> variables, Path logs) {
        variables.put("QUARKUS_HTTP_PORT", "0");
        try (Program service = new Program(
                logs,
                variables,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Program.ROOT.resolve("repair-service/target/quarkus-app/quarkus-run.jar"))) {
            return service.endsWith(1);
        }
    }
}
