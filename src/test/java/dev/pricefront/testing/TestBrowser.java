package dev.pricefront.testing;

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

  /** The selectors of passing elements are of no use here, and are slow to work out. */
  private static final String RUN_AXE =
      "axe.run({resultTypes: ['violations']}).then(results => results.violations.map(rule => rule.id + ' ' + rule.nodes[0].html))";

  /** One for all the tests in a JVM, as a launch takes seconds. It stops when that does. */
  private static final Browser CHROMIUM = launch();

  private BrowserContext context;

  private static Browser launch() {
    var playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
    var options =
        new BrowserType.LaunchOptions()
            .setTimeout(LIMIT_MILLIS)
            .setArgs(
                List.of(
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
                    DISABLED_FEATURES));
    installed().ifPresent(options::setExecutablePath);
    return playwright.chromium().launch(options);
  }

  public static Browser.NewContextOptions from(String country) {
    return new Browser.NewContextOptions()
        .setLocale("en")
        .setExtraHTTPHeaders(Map.of("CF-IPCountry", country));
  }

  /** Closes the page that was opened before. The new one has its own cookies, cache and storage. */
  public Page open(String url, Browser.NewContextOptions options) {
    close();
    context = CHROMIUM.newContext(options);
    var page = context.newPage();
    page.setDefaultTimeout(LIMIT_MILLIS);
    PlaywrightAssertions.setDefaultAssertionTimeout(LIMIT_MILLIS);
    page.navigate(url);
    return page;
  }

  /** What axe objects to, and whether the page is wider than its window. */
  public static List<String> faults(Page page) {
    var faults = new ArrayList<>(violations(page));
    if (page.evaluate("document.documentElement.scrollWidth > innerWidth").equals(true)) {
      faults.add("scrolls sideways");
    }
    return faults;
  }

  /** AxeBuilder looks into frames, but opens a second page for that, which doubles the time. */
  private static List<String> violations(Page page) {
    if (page.frames().size() > 1) {
      return new AxeBuilder(page)
          .analyze().getViolations().stream()
              .map(rule -> rule.getId() + " " + rule.getNodes().get(0).getHtml())
              .toList();
    }
    page.evaluate(AxeBuilder.getAxeScript() + "\n;true");
    return ((List<?>) page.evaluate(RUN_AXE)).stream().map(String::valueOf).toList();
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
    if (context != null) {
      context.close();
      context = null;
    }
  }
}
