package io.taskgate.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.service.InfraResource;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Inject;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@WithTestResource(InfraResource.class)
class PageTest extends ServiceFixture {
    @Inject
    Pool database;

    @Test
    void showsEachDatasetsCountsAndKeepsMarkupAsText() {
        String markup = "\"><script>alert(1)</script>";
        deliver(Story.all(
                Story.of("café v2", markup, "{}").rejected(markup, markup),
                Story.of("café v2", "clean", "{}").accepted(),
                Story.of(markup, "k", "{}")));

        HttpResponse<String> page = get("/");

        assertThat(page.body())
                .contains("<a href=\"/api/v1/datasets/caf%C3%A9%20v2\">café v2</a>", "<strong>50%</strong>")
                .contains("&quot;&gt;&lt;script&gt;alert(1)")
                .doesNotContain("<script>", "style=");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(read("caf%C3%A9%20v2/tasks").findValuesAsText("producer_key"))
                .containsExactly(markup, "clean");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/assets/taskgate.css", "/assets/refresh.js", "/assets/icon.svg"})
    void servesItsOwnAssets(String asset) {
        assertThat(get("/").body()).contains('"' + asset + '"');
        assertThat(get(asset).statusCode()).isEqualTo(200);
    }

    @Test
    void showsAnEmptyInstallationHowToSendTheFirstTask() {
        database.query("delete from report.task").executeAndAwait();
        database.query("delete from report.upload").executeAndAwait();

        assertThat(get("/").body()).contains("Send your first task", server + "api/v1/datasets/first/uploads");
    }
}
