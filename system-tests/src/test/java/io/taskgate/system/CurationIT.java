package io.taskgate.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Audit, review and release of a dataset in the service, in a browser and from the command line. */
class CurationIT extends DashboardFixture {
    private static final String MARKUP = "\"'></textarea><img src=x onerror=alert(1)><script>alert(2)</script>{#if x}";
    private static final List<String> WORDS = List.of(
            "anchor bridge cargo deck engine ferry gale harbour island jetty keel lantern mast north oar pier quay rope sail tide"
                    .split(" "));

    private static String question(int number) {
        Random random = new Random(number);
        return Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size())))
                .limit(16)
                .collect(joining(" ", "Explain the ", "?"));
    }

    private static List<String> chats(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(number -> {
                    ObjectNode chat = Json.object();
                    ArrayNode messages = chat.putArray("messages");
                    messages.addObject().put("role", "user").put("content", question(number));
                    messages.addObject()
                            .put("role", "assistant")
                            .put("content", "See " + MARKUP + " " + question(-number - 1));
                    chat.putObject("metadata").put("domain", number % 3 == 0 ? MARKUP : "ports");
                    return Json.write(chat);
                })
                .toList();
    }

    private static Path evaluationSet(String name) throws IOException {
        return Files.writeString(folder.resolve(name), Json.write(Json.object().put("question", question(7))));
    }

    private static void assertIsSafeAndFitsAPhone(String screenshot) throws IOException {
        assertThat(browser.all("main img, main script")).isEmpty();
        assertThat(browser.driver.getPageSource()).doesNotContain("NOT_FOUND");
        browser.screenshot(screenshot);
        browser.width(Browser.PHONE);
        browser.dark(true);
        assertThat(browser.scrollsSideways()).as(screenshot).isFalse();
        browser.screenshot(screenshot + "-phone");
        browser.reset();
    }

    @Test
    void auditsReviewsByKeyboardAndReleases() throws IOException {
        upload("curated", chats(0, 40));
        open("/datasets/curated");
        browser.find("a[href='/datasets/curated/audit']").click();
        browser.find("[type=file]").sendKeys(evaluationSet("exam.jsonl").toString());
        browser.find("[name=embeddings]").click();
        browser.find("#start .primary").click();
        browser.awaitText("#outcome", "failed");
        browser.find("#contamination summary").click();

        assertThat(browser.text("#contamination li a")).isEqualTo(question(7));
        assertThat(browser.text("#rate")).isEqualTo("Unreviewed");
        assertIsSafeAndFitsAPhone("audit");
        open(browser.find("#coverage .all").getDomAttribute("href"));
        assertThat(browser.all("#behind tbody tr")).hasSizeGreaterThan(10);
        assertIsSafeAndFitsAPhone("audit-records");

        int sample = reviewWithOneWrong();
        assertThat(browser.text("#rate")).isEqualTo(100 * (sample - 1) / sample + "%");
        browser.find("#wrong summary").click();
        assertThat(browser.text("#wrong li a")).isEqualTo("wrong: " + MARKUP);

        release("1.0.0");
        stack.post("/api/v1/datasets/curated/uploads?filename=more.jsonl", String.join("\n", chats(40, 45)));
        stack.settled("curated", 45);
        release("1.1.0");
        assertIsSafeAndFitsAPhone("releases");
        browser.find("#versions a").click();
        browser.awaitText("#about", "1 marked wrong");
        assertThat(browser.text("#checklist")).contains("accuracy");
        assertThat(browser.text("#tiles dd")).startsWith("44");
        assertIsSafeAndFitsAPhone("release");
        browser.find("#views [href$='/diff']").click();
        assertThat(browser.find("#records summary").getText()).containsSubsequence("Added", "5");
        assertIsSafeAndFitsAPhone("release-diff");
        browser.find("#views [href$='/verification']").click();
        browser.awaitText("#found", "Intact");
        assertIsSafeAndFitsAPhone("release-verification");
    }

    /** Returns the sample's size. */
    private static int reviewWithOneWrong() throws IOException {
        int sample = stack.json("/api/v1/datasets/curated/audits/latest")
                .at("/accuracy/sample")
                .size();
        open("/datasets/curated/review");
        assertThat(browser.text(".turn-assistant")).contains(MARKUP);
        assertIsSafeAndFitsAPhone("review");
        browser.press("w", "wrong: " + MARKUP, Keys.ENTER);
        for (int place = 2; place <= sample; place++) {
            browser.awaitText("#judge h2", "Record " + place + " of");
            browser.press("r");
        }
        browser.awaitText("#accuracy", "95% interval");
        return sample;
    }

    private static void release(String version) {
        open("/datasets/curated/releases");
        browser.find("[name=embeddings]").click();
        browser.find("[name=note]").sendKeys(MARKUP, Keys.ENTER);
        browser.awaitText("#versions", version);
    }

    @Test
    void theCommandsWorkOnADataset() throws IOException {
        upload("scripted", chats(0, 30));
        Path exam = evaluationSet("the exam.jsonl");
        Path copies = folder.resolve("copies");

        assertThat(stack.run(1, "audit", "--dataset", "scripted", "--no-embeddings", "--against", exam))
                .contains("the exam.jsonl", "30 records audited");
        assertThat(stack.run(1, "release", "--dataset", "scripted", "--no-embeddings", "--against", exam, "--strict"))
                .contains("the audit fails");
        stack.run(
                0,
                "release",
                "--dataset",
                "scripted",
                "--no-embeddings",
                "--name",
                "ports",
                "--out",
                copies,
                "--cost",
                "generation=2.50");
        stack.run(
                0,
                "release",
                "--dataset",
                "scripted",
                "--no-embeddings",
                "--against",
                exam,
                "--drop-contaminated",
                "--bump",
                "patch");

        assertThat(stack.run(0, "verify", copies)).contains("ports 1.0.0 is intact");
        assertThat(stack.run(0, "verify", "--dataset", "scripted"))
                .contains("ports 1.0.0 is intact", "ports 1.0.1 is intact");
        assertThat(stack.run(0, "diff", "--dataset", "scripted")).contains("1.0.0 to 1.0.1: 0 added, 1 removed");
        assertThat(stack.run(0, "download", "--dataset", "scripted", "--file-format", "markdown"))
                .contains("# ", "release 1.0.1");
        stack.run(
                0,
                "download",
                "--dataset",
                "scripted",
                "--release",
                "1.0.0",
                "--split",
                "test",
                "--out",
                "test.parquet");
        assertThat(folder.resolve("test.parquet")).hasSameBinaryContentAs(copies.resolve("1.0.0/test.parquet"));
    }

    @Test
    void foldsAllButTheFirstFindingsOfAKind() throws IOException {
        upload(
                "contradictory",
                IntStream.range(0, 24)
                        .mapToObj(number -> Json.write(Json.object()
                                .put("prompt", "How many berths has port " + number / 2 + "?")
                                .put("completion", Integer.toString(100 + number))
                                .put("domain", "coast " + number / 2)))
                        .toList());
        open("/datasets/contradictory/audit");
        browser.find("[name=embeddings]").click();
        browser.find("#start .primary").click();
        browser.awaitText("#outcome", "failed");

        assertThat(browser.find("#consistency").getText())
                .contains("port 1?", "10 more of this kind")
                .doesNotContain("port 11?");
        assertThat(browser.find("#coverage").getText())
                .contains("coast 7", "4 more")
                .doesNotContain("coast 11");
        assertIsSafeAndFitsAPhone("audit-folded");
        browser.find("#consistency .more > summary").click();
        assertThat(browser.find("#consistency").getText()).contains("port 11?");
    }
}
