package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One browser for every test of the dashboard. A test fails if the browser's console has an error after it. */
abstract class DashboardFixture extends ServerFixture {
    static Browser browser;

    @RegisterExtension
    static final BeforeAllCallback BROWSER = context -> {
        ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        if (store.get("browser") == null) {
            browser = new Browser(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "browser"));
            store.put("browser", browser);
        }
    };

    @AfterEach
    void theConsoleHasNoErrors() {
        browser.reset();
        assertThat(browser.complaints()).isEmpty();
    }

    static void open(String path) {
        browser.open(stack.url() + path);
        assertThat(browser.driver.getPageSource())
                .as("an expression without a value")
                .doesNotContain("NOT_FOUND");
    }

    /** Uploads JSON Lines to a new dataset, and waits for their outcomes. */
    static void upload(String dataset, List<String> records) {
        stack.post("/api/v1/datasets/" + dataset + "/uploads?filename=tasks.jsonl", String.join("\n", records));
        stack.settled(dataset, records.size());
    }
}
