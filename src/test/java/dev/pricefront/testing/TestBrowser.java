package dev.pricefront.testing;

import static java.util.stream.Collectors.toCollection;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A real Chromium that can reach nothing but this machine. Without one, tests fail. */
public final class TestBrowser implements AutoCloseable {
  private static final double LIMIT_MILLIS = (double) Io.HANG_LIMIT.toMillis();

  /**
   * The address bar's pop-ups cost half a second of CPU for each page. This switch replaces
   * Playwright's own, so the second line repeats what that needs.
   */
  private static final String DISABLED_FEATURES =
      "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,"
          + "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter,OptimizationHints,PaintHolding,RenderDocument,Translate";

  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
  private final Browser browser;

  public TestBrowser() {
    var options =
        new BrowserType.LaunchOptions()
            .setTimeout(LIMIT_MILLIS)
            .setArgs(
                List.of(
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
                    DISABLED_FEATURES));
    installed().ifPresent(options::setExecutablePath);
    browser = playwright.chromium().launch(options);
  }

  public static Browser.NewContextOptions from(String country) {
    return new Browser.NewContextOptions()
        .setLocale("en")
        .setExtraHTTPHeaders(Map.of("CF-IPCountry", country));
  }

  /** Closes the page that was opened before. */
  public Page open(String url, Browser.NewContextOptions options) {
    browser.contexts().forEach(BrowserContext::close);
    var page = browser.newContext(options).newPage();
    page.setDefaultTimeout(LIMIT_MILLIS);
    PlaywrightAssertions.setDefaultAssertionTimeout(LIMIT_MILLIS);
    page.navigate(url);
    return page;
  }

  /** What axe objects to, and whether the page is wider than its window. */
  public static List<String> faults(Page page) {
    var faults =
        new AxeBuilder(page)
            .analyze().getViolations().stream()
                .map(rule -> rule.getId() + " " + rule.getNodes().get(0).getHtml())
                .collect(toCollection(ArrayList::new));
    if (page.evaluate("document.documentElement.scrollWidth > innerWidth").equals(true)) {
      faults.add("scrolls sideways");
    }
    return faults;
  }

  public static int layoutShifts(Page page) {
    return (Integer)
        page.evaluate(
            "() => { const seen = new PerformanceObserver(() => {}); seen.observe({type: 'layout-shift', buffered: true});"
                + " return seen.takeRecords().length }");
  }

  private static Optional<Path> installed() {
    var onPath =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, 0))
            .map(dir -> Path.of(dir, "chromium"));
    return Stream.concat(Stream.ofNullable(System.getenv("CHROMIUM")).map(Path::of), onPath)
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }

  @Override
  public void close() {
    playwright.close();
  }
}
