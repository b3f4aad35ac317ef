package io.taskgate.cli;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.github.tomakehurst.wiremock.stubbing.Scenario;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that wait, behind a proxy whose server goes away. */
class WatchTest {
    private static final String WAITING = "Waiting: Taskgate does not answer. The tasks go on when it is back.";

    @RegisterExtension
    static final WireMockExtension PROXY = WireMockExtension.newInstance()
            .options(WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort())
            .build();

    @BeforeEach
    void takeTheWork() {
        PROXY.stubFor(get("/api/v1/access").willReturn(okJson("{}")));
        PROXY.stubFor(
                post(urlPathMatching(".*")).willReturn(okJson("{\"upload_id\":\"u\",\"records\":2,\"retried\":2}")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"submit -", "retry"})
    void ridesOutARestart(String command) {
        answer(
                counts(0, 2),
                aResponse().withFault(Fault.MALFORMED_RESPONSE_CHUNK),
                status(502).withBody("<h1>Bad Gateway</h1>"),
                status(503).withBody("{\"detail\":\"The database does not answer.\"}"),
                counts(2, 0));

        Run run = waitFor(command);

        assertThat(run.status()).as(run::err).isZero();
        assertThat(run.out()).contains("2 accepted, 0 rejected.");
        assertThat(run.err()).containsOnlyOnce(WAITING);
    }

    @Test
    void endsAtOnceWhenTheDatasetIsGone() {
        answer(counts(0, 2), status(404).withBody("{\"detail\":\"There is no dataset d.\"}"));

        Run run = waitFor("retry");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("There is no dataset d.").doesNotContain(WAITING);
    }

    @Test
    void givesUpAfterTheLongestSilenceAndSaysThatTheWorkGoesOn() {
        answer(status(502));
        ServerOption server = new ServerOption();
        server.server = address();
        ApiClient api = server.client(new Environment(Map.of()));
        OutputStream nowhere = OutputStream.nullOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false);

        assertThatThrownBy(() -> new Watch(terminal, "It goes on.", Duration.ZERO).ask(() -> api.dataset("d")))
                .hasMessageEndingWith("status 502, and not as Taskgate does. It goes on.");
    }

    private static Run waitFor(String command) {
        return Run.with(
                Map.of("TASKGATE_SERVER", address()), "{}", (Object[]) (command + " --dataset d --wait").split(" "));
    }

    private static String address() {
        return "127.0.0.1:" + PROXY.getPort();
    }

    private static ResponseDefinitionBuilder counts(int accepted, int inProgress) {
        return okJson("{\"counts\":{\"accepted\":%d,\"in_progress\":%d}}".formatted(accepted, inProgress));
    }

    /** In turn, and the last from then on. */
    private static void answer(ResponseDefinitionBuilder... answers) {
        for (int turn = 0; turn < answers.length; turn++) {
            PROXY.stubFor(get(urlPathMatching("/api/v1/datasets/d.*"))
                    .inScenario("restart")
                    .whenScenarioStateIs(turn == 0 ? Scenario.STARTED : "turn " + turn)
                    .willSetStateTo(turn + 1 < answers.length ? "turn " + (turn + 1) : null)
                    .willReturn(answers[turn]));
        }
    }
}
