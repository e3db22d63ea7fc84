package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.app.App;
import dev.pricefront.app.StorageSettings;
import dev.pricefront.app.Timeouts;
import dev.pricefront.cli.TestTerminal;
import dev.pricefront.demo.FakeStripe;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import dev.pricefront.storage.Database;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A site folder, and the real program started on it in this JVM. */
public final class TestSite implements AutoCloseable {
  public static final String PASSWORD = "correct horse";
  public static final String API_KEY = "key_for_tests";
  public static final String WEBHOOK_SECRET = "whsec_x";
  public static final String PRICING =
      """
      site:
        name: Test Shop
      currency:
        default: EUR
        countries:
          USD: [CA, AU]
      plans:
        - id: pro
          trial_days: 14
          prices:
            month: {EUR: 15, USD: 16, JPY: 2400}
            year: {EUR: 144, USD: 150, JPY: 23000}
        - id: team
          seats: {min: 2, max: 100}
          prices:
            month: {EUR: 12.50, USD: 13, JPY: 2000}
        - id: lifetime
          prices:
            once: {EUR: 300, USD: 320, JPY: 48000}
      rates:
        providers: []
      """;

  public record Outcome(int status, String output) {}

  private final Path folder = newFolder();
  private final Map<String, String> variables =
      new HashMap<>(
          Map.of(
              "PORT",
              "0",
              "HOST",
              "127.0.0.1",
              "ADMIN_PASSWORD",
              PASSWORD,
              "API_KEY",
              API_KEY,
              "CHECKOUT_RATE_LIMIT",
              "0"));
  private final TestClock clock;

  private TestStripe stripe;
  private App app;

  private TestSite(TestClock clock) {
    this.clock = clock;
  }

  /** In memory where the system offers that, since waiting for the disk at every commit is slow. */
  private static Path newFolder() {
    var memory = Path.of("/dev/shm");
    var parent = Files.isWritable(memory) ? memory : Disk.temporaryFolder();
    return Io.get(() -> Files.createTempDirectory(parent, "pricefront-site"));
  }

  /** An empty folder, which serves the jar's example site. */
  public static TestSite example() {
    return new TestSite(new TestClock());
  }

  public static TestSite of(String pricing) {
    return example().write("pricing.yml", pricing);
  }

  /** Leaves demo mode, and points the site at a Stripe stand-in that the test controls. */
  @CanIgnoreReturnValue
  public TestSite withStripe() {
    stripe = new TestStripe(clock);
    return set("STRIPE_SECRET_KEY", FakeStripe.KEY)
        .set("STRIPE_API_BASE", stripe.url())
        .set("BASE_URL", "https://shop.example")
        .set("STRIPE_WEBHOOK_SECRET", "whsec_old, " + WEBHOOK_SECRET);
  }

  /** Applies the pricing file to a Stripe stand-in, and starts the site. */
  @CanIgnoreReturnValue
  public TestSite live() {
    return withStripe().apply().start();
  }

  @CanIgnoreReturnValue
  public TestSite set(String name, String value) {
    variables.put(name, value);
    return this;
  }

  @CanIgnoreReturnValue
  public TestSite write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  @CanIgnoreReturnValue
  public TestSite write(String name, byte[] bytes) {
    Io.run(() -> Disk.replace(folder.resolve(name), bytes));
    return this;
  }

  public String read(String name) {
    return Io.get(() -> Files.readString(folder.resolve(name)));
  }

  @CanIgnoreReturnValue
  public TestSite replace(String name, String before, String after) {
    assertThat(read(name)).contains(before);
    return write(name, read(name).replace(before, after));
  }

  @CanIgnoreReturnValue
  public TestSite apply() {
    var outcome = run("apply", "--yes");
    assertThat(outcome.status()).as(outcome.output()).isZero();
    return this;
  }

  /**
   * Starts or restarts the site. However slow the machine, no call to a gateway or a rate provider
   * times out.
   */
  @CanIgnoreReturnValue
  public TestSite start() {
    return start(Io.HANG_LIMIT);
  }

  /** For a gateway that already hangs. Call {@link #start()} again before it must answer. */
  public void startWithShortTimeout() {
    start(Duration.ofMillis(200));
  }

  @CanIgnoreReturnValue
  private TestSite start(Duration gatewayTimeout) {
    stop();
    var timeouts = new Timeouts(gatewayTimeout, Io.HANG_LIMIT);
    app = App.start(new Settings(Environment.of(variables, folder)), clock, timeouts);
    return this;
  }

  public void stop() {
    if (app != null) {
      app.close();
      app = null;
    }
  }

  /** Runs the background jobs twice, because an edit is read only once it has stopped changing. */
  @CanIgnoreReturnValue
  public TestSite settle() {
    app.jobs().runOnce();
    app.jobs().runOnce();
    return this;
  }

  public void pass(Duration time) {
    clock.advance(time);
    settle();
  }

  @CanIgnoreReturnValue
  public Outcome run(String... arguments) {
    return answering("", arguments);
  }

  public Outcome answering(String input, String... arguments) {
    var output = new StringWriter();
    var status = TestTerminal.run(variables, folder, clock, input, output, arguments);
    return new Outcome(status, output.toString());
  }

  public String url(String path) {
    return "http://127.0.0.1:" + app.port() + path;
  }

  public Call visit(String path) {
    return new Call(url(path));
  }

  public Call admin(String path) {
    return visit("/admin" + path).password(PASSWORD);
  }

  public Call api(String path) {
    return visit(path).header("X-API-Key", API_KEY);
  }

  /** Opens the page, and presses this plan's button. */
  public Reply buy(String page, String plan) {
    return visit("/checkout").post(visit(page).open().form(plan));
  }

  @CanIgnoreReturnValue
  public Reply webhook(String event) {
    return visit("/webhooks/stripe")
        .header(
            "Stripe-Signature",
            FakeStripe.signature(WEBHOOK_SECRET, clock.instant().getEpochSecond(), event))
        .send("POST", event);
  }

  /** Delivers the stand-in's pending webhooks, and lets the site process them. */
  public void hear() {
    stripe
        .fakeStripe()
        .takeWebhooks()
        .forEach(event -> assertThat(webhook(event).status()).isEqualTo(200));
    settle();
  }

  /** Sends this site's notifications to the receiver. */
  @CanIgnoreReturnValue
  public TestSite notifying(Receiver receiver) {
    return set("NOTIFY_URL", receiver.url() + "/hook").set("NOTIFY_SECRET", Receiver.SECRET);
  }

  public JsonNode newestOrder() {
    return order(api("/api/orders?limit=1").open().json().at("/data/0/id").asText());
  }

  public JsonNode order(String id) {
    return api("/api/orders/" + id).open().json();
  }

  public Reply refund(String orderId, String key, String body) {
    return api("/api/orders/" + orderId + "/refunds")
        .header("Idempotency-Key", key)
        .send("POST", body);
  }

  public List<Map<String, String>> ledger() {
    return Receiver.rows(admin("/ledger.csv").open().body());
  }

  /** The site's database, opened beside the site. */
  public Database database() {
    return new Database(
        new StorageSettings(new Settings(Environment.of(variables, folder))).database());
  }

  public Path folder() {
    return folder;
  }

  public Map<String, String> variables() {
    return variables;
  }

  public TestClock clock() {
    return clock;
  }

  public TestStripe stripe() {
    return stripe;
  }

  @Override
  public void close() {
    stop();
    Io.run(() -> Disk.deleteTree(folder));
    if (stripe != null) {
      stripe.close();
    }
  }
}
