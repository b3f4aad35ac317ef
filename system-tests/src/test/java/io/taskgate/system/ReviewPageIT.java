package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The review page for files, opened from the disk as a reviewer would. */
class ReviewPageIT {
    private static final String MARKUP =
            "</script><!-- <script>document.title='taken'</script> <img src=x onerror=\"document.title='taken'\"> <b>&amp;</b> {{style}} 你好";

    @TempDir
    Path folder;

    @Test
    void aReviewerMarksRecordsByKeyboardAndTheAuditReadsTheMarks() throws IOException {
        Files.write(
                folder.resolve("<b>set.jsonl"),
                IntStream.range(0, 3).mapToObj(ReviewPageIT::record).toList());
        Files.writeString(folder.resolve("all.yaml"), "extends: general\naudit: {review: {share: 100%}}");
        audit("--review-page", "review.html").awaitOutput("Open review.html");
        String page = folder.resolve("review.html").toUri().toString();

        try (Browser browser = new Browser(folder)) {
            browser.open(page);
            assertThat(browser.text("#turns")).contains(MARKUP, "look_up {\"row\":");
            assertThat(browser.text("h1")).isEqualTo("Review <b>set.jsonl");
            browser.press("r", "w", "rows <i>differ</i>");
            browser.screenshot("review-page");
            browser.press(Keys.ENTER);

            browser.open(page);
            assertThat(browser.text("#tally")).isEqualTo("2 of 3 reviewed: 1 right, 1 wrong");
            assertThat(browser.text("#position")).isEqualTo("Record 3 of 3");
            browser.press("k", "k", "c");
            assertThat(browser.text("#tally")).startsWith("1 of 3");
            browser.press("r", "r", "o", "s");
            Path marks = browser.eventually(() -> browser.downloads.resolve("reviews.json"), Files::exists);
            browser.width(Browser.PHONE);
            browser.dark(true);
            browser.screenshot("review-page-phone");

            assertThat(browser.scrollsSideways()).isFalse();
            assertThat(browser.driver.getTitle()).isEqualTo("Review · Taskgate");
            assertThat(browser.all("main img, main b, h1 b")).isEmpty();
            assertThat(browser.complaints()).isEmpty();
            Program reviewed = audit("--reviews", marks);
            assertThat(reviewed.status()).isOne();
            assertThat(reviewed.output()).contains("66.7% of 3 reviewed records right", "is wrong: rows <i>differ</i>");
        }
    }

    private Program audit(String flag, Object file) {
        return Launcher.CHECKOUT.run(
                folder, Map.of(), "audit", "<b>set.jsonl", "--profile", "all.yaml", "--no-embeddings", flag, file);
    }

    private static String record(int number) {
        ObjectNode record = Json.object();
        ArrayNode messages = record.putArray("messages");
        messages.addObject().put("role", "user").put("content", "Question " + number + ": " + MARKUP);
        messages.addObject()
                .put("role", "assistant")
                .putArray("tool_calls")
                .addObject()
                .put("id", "a")
                .putObject("function")
                .put("name", "look_up")
                .put("arguments", "{\"row\": " + number + "}");
        messages.addObject().put("role", "tool").put("tool_call_id", "a").put("content", "x".repeat(300));
        messages.addObject().put("role", "assistant").put("content", "It is row " + number + ".\n\n- one\n- two");
        return Json.write(record);
    }
}
