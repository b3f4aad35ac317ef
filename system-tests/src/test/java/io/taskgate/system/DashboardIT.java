package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.service.TestKafka;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The overview, a dataset and the task list, as an operator uses them while a generator runs. */
class DashboardIT extends DashboardFixture {
    private static final String DATASET = "support-chats";
    private static final String PAGE = "/datasets/" + DATASET;
    private static final int TASKS = 1200;
    private static final String MARKUP = "<img src=x onerror=\"document.title='run'\"></td>{title}";

    private static Instant end;

    @BeforeAll
    static void generate() {
        end = Instant.now();
        try (TestKafka kafka = new TestKafka(stack.kafka())) {
            GeneratorRun.send(kafka, DATASET, TASKS, end);
        }
        stack.client("submit", Program.ROOT.resolve("examples/tasks"), "--dataset", "coding-tasks", "--wait")
                .status();
        stack.settled(DATASET, TASKS);
    }

    @Test
    void theOverviewSaysWhichRuleFailsSinceWhenFromWhichPromptAndAtWhatCost() {
        open("/");

        assertThat(browser.text("h1")).isEqualTo("Needs attention");
        assertThat(browser.text("#notices"))
                .contains(GeneratorRun.ITS_RULE + " fails more often in " + DATASET)
                .contains("prompt_version " + GeneratorRun.WORSE_PROMPT);
        assertThat(Instant.parse(browser.find("#notices .warning time").getDomAttribute("datetime")))
                .isBetween(
                        end.minus(GeneratorRun.WORSE_FOR).minusSeconds(600),
                        end.minus(GeneratorRun.WORSE_FOR).plusSeconds(600));
        assertThat(browser.texts("#failures tbody code").get(0)).isEqualTo(GeneratorRun.ITS_RULE);
        assertThat(browser.text("#spend dd a")).matches("\\d+\\.\\d{2,4}").isNotEqualTo("0.00");
        browser.eventually(() -> browser.texts("#stages .note"), Collections.nCopies(4, "Running, 1 replica")::equals);
    }

    @Test
    void theOverviewUpdatesWithoutDisturbingTheReader() {
        open("/");
        browser.tabTo("#flow summary");
        browser.press(Keys.ENTER);

        upload("arrives-later", List.of(SampleChats.json(SampleChats.answering("Noon."))));

        browser.awaitText("#datasets", "arrives-later");
        assertThat(browser.all("#flow details[open] summary:focus")).hasSize(1);
        assertThat(browser.all("#flow canvas")).isNotEmpty();
    }

    @Test
    void theWorsePromptStandsOutAndLeadsToItsFailuresByKeyboard() {
        open(PAGE);
        assertThat(browser.texts("#breakdowns .worse"))
                .singleElement()
                .asString()
                .startsWith(GeneratorRun.WORSE_PROMPT);

        browser.tabTo(".worse small a");
        browser.press(Keys.ENTER);

        browser.awaitText(".chips", "prompt_version=" + GeneratorRun.WORSE_PROMPT);
        assertThat(browser.texts("#tasks td.rules"))
                .isNotEmpty()
                .allMatch(rules -> rules.contains(GeneratorRun.ITS_RULE));
        assertThat(browser.texts("#tasks td.labels")).allMatch(labels -> labels.contains(GeneratorRun.WORSE_PROMPT));
    }

    /** Of a chart's many cells, a few are tried. A minimum or a maximum is a value, not a count. */
    @Test
    void everyCountLeadsToThatManyTasks() {
        open(PAGE);
        List<?> links = (List<?>) browser.driver.executeScript("""
                return [...document.querySelectorAll('main a[href^="/tasks?"]')]
                  .filter((link, n) => /^[\\d,]+$/.test(link.textContent) && !link.closest('.moments')
                    && (n % 12 == 0 || !link.closest('[data-kind=bars]')))
                  .map(link => [link.getAttribute('href'), link.textContent.replaceAll(',', '')])
                """);

        assertThat(links).hasSizeGreaterThan(30).allSatisfy(each -> {
            List<?> link = (List<?>) each;
            long listed = stack.get("/api/v1" + link.get(0) + "&format=csv")
                            .body()
                            .lines()
                            .count()
                    - 1;
            assertThat(Long.toString(listed)).as("%s", link.get(0)).isEqualTo(link.get(1));
        });
    }

    @Test
    void aBarLeadsToItsTasks() {
        open("/datasets/coding-tasks");
        WebElement plot = browser.find("#first-verdicts canvas");
        browser.driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", plot);

        int width = plot.getRect().getWidth();
        for (int x = width / 2 - 12;
                x > -width / 2 && !browser.driver.getCurrentUrl().contains("/tasks?");
                x -= 6) {
            new Actions(browser.driver).moveToElement(plot, x, 20).click().perform();
        }

        browser.awaitText(".chips", "Submitted from");
        assertThat(browser.texts("#tasks .task")).isNotEmpty();
    }

    @Test
    void filtersAndPagesAreInTheAddress() {
        open("/tasks?dataset=" + DATASET + "&first=failed");
        browser.find("select[name=outcome]").sendKeys("Accepted");
        browser.find("input[name=rule]").sendKeys(GeneratorRun.ITS_RULE, Keys.ENTER);
        browser.eventually(browser.driver::getCurrentUrl, url -> url.contains("rule=" + GeneratorRun.ITS_RULE));
        List<String> firstPage = browser.texts("#tasks .task");

        browser.find("a[rel=next]").click();

        assertThat(browser.eventually(browser.driver::getCurrentUrl, url -> url.contains("after=")))
                .contains("dataset=" + DATASET, "first=failed", "outcome=accepted", "rule=" + GeneratorRun.ITS_RULE);
        assertThat(browser.texts("#tasks .task")).isNotEmpty().doesNotContainAnyElementsOf(firstPage);
    }

    @Test
    void aDroppedFileShowsItsFailedLinesAndItsMarkupStaysText() {
        ObjectNode record = (ObjectNode) SampleTasks.parse(SampleChats.json(SampleChats.answering("Noon.")));
        record.put("prompt_version", MARKUP);
        open("/");
        browser.find("input[name=dataset]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "dropped");

        browser.driver.executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[0]], arguments[1]));
                document.querySelector('.drop').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
                """, (Json.write(record) + "\n").repeat(2), MARKUP + ".jsonl");

        browser.awaitText("#status", "completed");
        assertThat(browser.text("h1")).contains(MARKUP);
        assertThat(browser.text("#failed-lines tbody")).contains("2", "duplicate");
        for (String page : List.of("/datasets/dropped", "/tasks?dataset=dropped")) {
            open(page);
            assertThat(browser.text("main")).contains(MARKUP);
            assertThat(browser.all("main img")).isEmpty();
        }
    }

    @Test
    void aRefusedFileSaysWhy() throws IOException {
        open(PAGE);

        browser.find("select[name=profile]").sendKeys("general");
        browser.find("input[name=map]").sendKeys("nonsense");
        browser.find(".drop input")
                .sendKeys(
                        Files.writeString(folder.resolve("a.csv"), "a,b\n1,2\n").toString());

        browser.awaitText(".sending .refused", "The parameter map");
    }

    @Test
    void downloadsInAnotherFormatOrSaysWhatThatWouldLose() throws IOException {
        open(PAGE);
        browser.find("select[name=format]").sendKeys("trl-preference");
        browser.find("#download button").click();
        browser.eventually(() -> browser.text("h1"), title -> !title.equals(DATASET));
        assertThat(browser.text("main")).contains("What would be lost");

        open(PAGE);
        browser.find("select[name=format]").sendKeys("sharegpt");
        browser.find("#download button").click();

        Path file = browser.eventually(() -> browser.downloads.resolve(DATASET + "-accepted.jsonl"), Files::exists);
        assertThat(Files.readAllLines(file))
                .hasSize(stack.settled(DATASET, TASKS).get("accepted").asInt())
                .allMatch(line -> line.contains("\"conversations\""));
    }

    @ParameterizedTest
    @CsvSource({"overview, /", "dataset, " + PAGE, "coding, /datasets/coding-tasks", "tasks, /tasks?first=failed"})
    void fitsAPhoneAndFollowsTheColourScheme(String name, String page) throws IOException {
        open(page);
        String light = browser.find("body").getCssValue("background-color");
        browser.screenshot(name);

        browser.dark(true);
        browser.width(Browser.PHONE);
        open(page);
        browser.screenshot(name + "-phone");

        assertThat(browser.scrollsSideways()).isFalse();
        assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(light);
    }
}
