package shovelwatch.app.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.remote.RemoteWebDriver;
import shovelwatch.testing.Needs;

/** The installed Chromium, headless. Elements are named by CSS selectors, and every step waits for the page. */
public final class Browser implements AutoCloseable {
    private final ChromeDriverService service;
    private final RemoteWebDriver driver;

    /** {@code switches} are further ones of Chromium's. */
    public Browser(Path profile, String... switches) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.tool("chromium").toFile())
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--no-first-run")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--window-size=1440,1600", "--user-data-dir=" + profile)
                .addArguments(switches);
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.tool("chromedriver").toFile())
                .usingAnyFreePort()
                .withTimeout(Api.PATIENCE)
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (WebDriverException e) {
            service.stop();
            throw e;
        }
    }

    /** Loads a page afresh. */
    public void open(URI page) {
        driver.get("about:blank");
        driver.get(page.toString());
    }

    public Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** The visible text of each match now, with all white space made single blanks. */
    public List<String> texts(String selector) {
        List<?> texts = (List<?>) run(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText ?? e.textContent)", selector);
        return texts.stream()
                .map(text -> text.toString().replaceAll("(?U)\\s+", " ").strip())
                .toList();
    }

    /** Waits until the matches together show all these texts. */
    public void sees(String selector, String... texts) {
        Api.eventually(() ->
                assertThat(String.join("\n", texts(selector))).as(selector).contains(texts));
    }

    public void seesNo(String selector) {
        Api.eventually(() -> assertThat(texts(selector)).as(selector).isEmpty());
    }

    /** Clicks the match that shows this text. */
    public void click(String selector, String text) {
        withElement(selector, text, WebElement::click);
    }

    /** Replaces what a field of the open form holds, by typing. */
    public void type(String name, String text) {
        withElement("dialog [name=" + name + "]", "", field -> {
            field.clear();
            field.sendKeys(text);
        });
    }

    public void choose(String name, String option) {
        click("dialog [name=" + name + "] option", option);
    }

    private void withElement(String selector, String text, Consumer<WebElement> action) {
        Api.eventually(() -> {
            try {
                action.accept(driver.findElements(By.cssSelector(selector)).stream()
                        .filter(element -> element.getText().contains(text))
                        .findFirst()
                        .orElseThrow(() ->
                                new AssertionError("No " + selector + " shows " + text + " in " + texts("body"))));
            } catch (WebDriverException notYet) {
                throw new AssertionError(notYet);
            }
        });
    }

    /** The page as a PDF, on the paper that its style asks for. */
    public byte[] print() {
        PrintOptions options = new PrintOptions();
        options.setShrinkToFit(false);
        return Base64.getDecoder().decode(driver.print(options).getContent());
    }

    /** The console's warnings and errors since the last call. Failed and forbidden requests are among them. */
    public List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
