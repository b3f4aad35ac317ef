package io.taskgate.system;

import static io.taskgate.service.process.Patience.patiently;

import io.taskgate.service.process.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which can reach only loopback. Elements are named by CSS selectors. */
final class Browser implements AutoCloseable {
    static final int DESKTOP = 1280;
    static final int PHONE = 375;

    private static final Path SCREENSHOTS = Path.of("target/screenshots");
    private static final int HEIGHT = 900;
    private static final int MOST_TABS = 400;

    final ChromeDriver driver;
    final Path downloads;
    private final String driverPort;
    private int width = DESKTOP;

    /** Both programs are named, since Selenium would otherwise download its own. The headless shell is the lightest. */
    Browser(Path folder) throws IOException {
        File chromium = onPath(Program.require(
                folder,
                "Chromium",
                List.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"),
                "--version"));
        File chromedriver = onPath(Program.require(folder, "ChromeDriver", List.of("chromedriver"), "--version"));
        downloads = Files.createTempDirectory(folder, "downloads");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.ALL.getName()));
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver)
                .build();
        driver = new ChromeDriver(service, options);
        driverPort = "--port=" + service.getUrl().getPort();
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        reset();
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow();
    }

    void reset() {
        width(DESKTOP);
        dark(false);
    }

    void open(String url) {
        driver.get(url);
    }

    /** Waits until there is one. */
    WebElement find(String selector) {
        return eventually(() -> driver.findElement(By.cssSelector(selector)), Objects::nonNull);
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** The visible text of each, read in one step so that a live page cannot change in between. */
    List<String> texts(String selector) {
        Object texts = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText.trim())", selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    void awaitText(String selector, String wanted) {
        eventually(() -> text(selector), text -> text.contains(wanted));
    }

    <T> T eventually(Callable<T> reading, Predicate<T> wanted) {
        return patiently()
                .atMost(Duration.ofMinutes(4))
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(reading, wanted);
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Presses Tab until such an element has the focus. */
    void tabTo(String selector) {
        for (int tabs = 0; tabs < MOST_TABS; tabs++) {
            press(Keys.TAB);
            if (Boolean.TRUE.equals(
                    driver.executeScript("return document.activeElement.matches(arguments[0])", selector))) {
                return;
            }
        }
        throw new AssertionError("The keyboard does not reach " + selector);
    }

    void width(int pixels) {
        width = pixels;
        size(HEIGHT);
    }

    private void size(long height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void dark(boolean dark) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light"))));
    }

    boolean scrollsSideways() {
        return Boolean.TRUE.equals(driver.executeScript(
                "return document.documentElement.scrollWidth > document.documentElement.clientWidth"));
    }

    /** Script errors and violations of the content security policy since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("the server responded with a status of 4"))
                .toList();
    }

    /** Of the whole page, for a person to look at. Drawing it is slow, so only {@code -Dscreenshots} asks for it. */
    void screenshot(String name) throws IOException {
        if (!Boolean.getBoolean("screenshots")) {
            return;
        }
        size(((Number) driver.executeScript("return document.documentElement.scrollHeight")).longValue());
        Files.write(
                Files.createDirectories(SCREENSHOTS).resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
        size(HEIGHT);
    }

    /** The driver ends only the process that it started, which for Debian's headless shell is a script around it. */
    @Override
    public void close() {
        List<ProcessHandle> browser = ProcessHandle.current()
                .children()
                .filter(child ->
                        List.of(child.info().arguments().orElse(new String[0])).contains(driverPort))
                .flatMap(ProcessHandle::descendants)
                .toList();
        driver.quit();
        browser.forEach(ProcessHandle::destroyForcibly);
    }
}
