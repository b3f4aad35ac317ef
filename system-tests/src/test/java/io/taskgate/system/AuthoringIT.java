package io.taskgate.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.taskgate.authoring.testing.ScriptedModel;
import io.taskgate.authoring.testing.ScriptedModel.Fault;
import io.taskgate.authoring.testing.ScriptedServer;
import io.taskgate.model.SampleTasks;
import io.taskgate.service.process.Patience;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** From a brief to a release, by browser and by command, against a model that also writes bad and repeated tasks. */
class AuthoringIT {
    private static final ScriptedModel MODEL = new ScriptedModel();
    private static final int SIZE = 60;

    @TempDir
    static Path folder;

    private static ScriptedServer server;
    private static Stack stack;
    private static Program serve;

    @BeforeAll
    static void start() throws IOException {
        server = ScriptedServer.start(MODEL);
        stack = new Stack(
                folder,
                Map.of(
                        "TASKGATE_MODEL_URL",
                        server.url(),
                        "TASKGATE_MODEL_NAME",
                        ScriptedModel.NAME,
                        "TASKGATE_MODEL_INPUT_PRICE",
                        "2",
                        "TASKGATE_MODEL_OUTPUT_PRICE",
                        "10"));
        serve = stack.start("serve");
    }

    @AfterAll
    static void stop() {
        stack.close();
        server.close();
    }

    @Test
    void aBriefFromTheBrowserBecomesAReleaseThroughACrash() throws IOException {
        try (Browser browser = new Browser(folder)) {
            giveABrief(browser);
            giveFeedback(browser);
            String brief =
                    "/api/v1" + URI.create(browser.driver.getCurrentUrl()).getPath();
            List<JsonNode> previewed = stack.json(brief).at("/preview/tasks").findValues("record");
            assertThat(browser.complaints()).isEmpty();

            approveAndCrash(browser);

            browser.awaitText("#state", "Released");
            look(browser, "brief-released");
            assertThat(stack.json("/api/v1/datasets/helpdesk").get("counts"))
                    .hasToString("{\"submitted\":62,\"accepted\":60,\"rejected\":2,\"in_progress\":0}");
            assertThat(stack.records("helpdesk", "accepted"))
                    .containsAll(previewed)
                    .allSatisfy(record -> {
                        assertThat(record.at("/metadata/provenance/plan_hash"))
                                .isEqualTo(previewed.get(0).at("/metadata/provenance/plan_hash"));
                        assertThat(record.at("/metadata/provenance/passages/0/resource")
                                        .asText())
                                .isEqualTo("shop-rules");
                    });
            String release = "/api/v1/datasets/helpdesk/releases/"
                    + stack.json(brief).get("release").asText();
            assertThat(stack.get(release + "/files/helpdesk_quality.md").body())
                    .containsPattern("(?i)drafted\\W+63")
                    .containsIgnoringCase("understand")
                    .containsIgnoringCase("preview");
            browser.find("#run a.primary").click();
            browser.awaitText("h1", "1.0.0");
            browser.open(stack.url() + "/briefs");
            look(browser, "briefs");
        }
    }

    private static void giveABrief(Browser browser) throws IOException {
        browser.open(stack.url() + "/rules");
        browser.driver.findElement(By.linkText("Briefs")).click();
        look(browser, "briefs-first");
        browser.find("a[href='/briefs/new']").click();
        browser.all(".examples button").get(1).click();
        browser.find("input[value=parcel-tools]:checked");
        browser.all(".examples button").get(0).click();
        browser.find("#resource-file")
                .sendKeys(Files.writeString(folder.resolve("shop rules.txt"), "Repairs take three days.")
                        .toString());
        browser.find("input[value=shop-rules]:checked");
        browser.find("[name=dataset]").sendKeys("helpdesk");

        browser.driver.navigate().refresh();
        assertThat(browser.find("[name=text]").getDomProperty("value")).contains("bicycle workshop");
        assertThat(browser.all("#resources :checked")).hasSize(1);
        look(browser, "brief-new");

        MODEL.script(Fault.UNREADABLE, Fault.BAD);
        synchronized (MODEL) {
            browser.tabTo("button.primary");
            browser.press(Keys.ENTER);
            browser.awaitText("[aria-current=step]", "Understanding the brief");
            look(browser, "brief-understanding");
        }
        browser.awaitText("#state", "Preview ready");
        assertThat(browser.all("article.task")).hasSize(3);
        assertThat(browser.text("#approve")).contains("200 tasks", "estimated cost");
    }

    private static void giveFeedback(Browser browser) throws IOException {
        browser.tabTo("#feedback [name=text]");
        browser.press("Only " + SIZE + ", and <b>warmer</b>.");
        browser.tabTo("#feedback button");
        browser.press(Keys.ENTER);
        browser.awaitText("#approve", SIZE + " tasks");
        assertThat(browser.text("#rounds")).contains("<b>warmer</b>", "Size: 200 → 60");
        look(browser, "brief-preview");
    }

    /** Holding the model's lock keeps its calls in flight, so the crash always comes in mid-run. */
    private static void approveAndCrash(Browser browser) {
        int before = MODEL.prompts().size();
        MODEL.script(Fault.NONE, Fault.REPEATED, Fault.BAD, Fault.UNREADABLE);
        browser.find("#approve button").click();
        await().atMost(Patience.LIMIT)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .until(() -> {
                    synchronized (MODEL) {
                        if (MODEL.prompts().size() < before + 20) {
                            return false;
                        }
                        browser.awaitText("#run", "of 60 tasks accepted");
                        look(browser, "brief-running");
                        assertThat(browser.text("#state")).isEqualTo("Writing");
                        serve.kill();
                        return true;
                    }
                });
        serve = stack.start("serve");
    }

    @Test
    void theCommandsTakeAHarborBriefFromAFetchedResourceToARelease() throws IOException {
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("Logs rotate daily.".getBytes(UTF_8));
            exchange.close();
        });
        site.start();
        try {
            assertThat(stack.run(
                            0,
                            "resources",
                            "register",
                            "http://127.0.0.1:" + site.getAddress().getPort() + "/logging.md?key=hidden"))
                    .contains("Registered logging");
        } finally {
            site.stop(0);
        }
        assertThat(stack.run(0, "resources", "list")).contains("/logging.md").doesNotContain("hidden");

        String id = SampleTasks.parse(stack.run(
                        0,
                        "brief",
                        "create",
                        "Harbor tasks on logging.",
                        "--size",
                        5,
                        "--axis",
                        "shell=bash,sh",
                        "--json"))
                .get("id")
                .asText();
        assertThat(stack.run(0, "brief", "watch", id))
                .contains("preview ready", "shell=bash,sh", "Task 3", "was not executed", "estimated cost");

        // Not for always, which would spoil the plan's revision too.
        MODEL.script(Collections.nCopies(100, Fault.UNREADABLE).toArray(Fault[]::new));
        assertThat(stack.run(1, "brief", "feedback", id, "Harder.", "--wait"))
                .contains("No clean preview could be made");
        MODEL.always(Fault.NONE);
        assertThat(stack.run(2, "brief", "approve", id)).contains("Round 2 has no clean preview");

        assertThat(stack.run(0, "brief", "approve", id, "--round", 1, "--wait"))
                .contains("5 of 5 tasks accepted", "Release 1.0.0");
        assertThat(stack.run(0, "brief", "list")).containsPattern(id + " +completed");
        assertThat(stack.run(2, "brief", "cancel", id)).contains("it is complete");
    }

    private static void look(Browser browser, String name) throws IOException {
        browser.find("main h1");
        browser.screenshot(name);
        browser.width(Browser.PHONE);
        browser.dark(true);
        assertThat(browser.scrollsSideways()).as(name).isFalse();
        browser.screenshot(name + "-phone");
        browser.reset();
    }
}
