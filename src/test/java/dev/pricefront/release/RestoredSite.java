package dev.pricefront.release;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestStripe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;

/**
 * The packaged jar, started on a copy of a recording. Every gateway and rate provider is down, so
 * all that it answers comes from what was stored.
 */
final class RestoredSite implements AutoCloseable {
  static final String PASSWORD = "correct horse";
  static final String API_KEY = "key_for_tests";
  static final String WEBHOOK_SECRET = "whsec_x";

  /** The saved catalog's file is named after this key. */
  private static final String STRIPE_KEY = "sk_test_demo";

  /**
   * Makes today's date play no part: waiting notifications are due, and an open order is not, as
   * asking a gateway that is down would make it unknown.
   */
  private static final String SCHEDULE =
      """
      UPDATE outbox SET due_at = 0 WHERE due_at IS NOT NULL;
      UPDATE orders SET ask_at = 99999999999999 WHERE status = 'open';
      """;

  private final Path folder = Io.get(() -> Files.createTempDirectory("pricefront-release"));
  private final FakeServer outage = new FakeServer();
  private final Receiver receiver = new Receiver();
  private final List<String> waiting;
  private final List<String> delivered;
  private final TestJar jar;

  RestoredSite(Recording recording, Engine engine) {
    outage.answer(request -> TestStripe.outage());
    copy(recording.site(), folder);
    replace(folder.resolve("pricing.yml"), Recording.PROVIDER_URL, outage.url());
    var variables = variables(outage.url(), outage.url(), receiver);
    var url = "jdbc:sqlite:" + folder.resolve("data/pricefront.db");
    if (engine == Engine.POSTGRESQL) {
      var name = Postgres.SERVER.newDatabase();
      variables.put("DATABASE_URL", Daemon.postgresUrl(Postgres.SERVER.port(), name));
      url = "jdbc:postgresql://127.0.0.1:" + Postgres.SERVER.port() + "/" + name + "?user=test";
    }
    try (var database = Jdbi.create(url).open()) {
      Io.run(
          () -> {
            try (var statement = database.getConnection().createStatement()) {
              statement.executeUpdate(Files.readString(recording.dump(engine)) + SCHEDULE);
            }
          });
      var ids = "SELECT id FROM outbox WHERE %s IS NOT NULL ORDER BY id";
      waiting = database.select(ids.formatted("due_at")).mapTo(String.class).list();
      delivered = database.select(ids.formatted("delivered_at")).mapTo(String.class).list();
    }
    jar = TestJar.serve(folder, variables);
  }

  /** The settings that a site is recorded with, and restored with. */
  static Map<String, String> variables(String stripeUrl, String paystackUrl, Receiver receiver) {
    var variables = new HashMap<String, String>();
    variables.put("HOST", "127.0.0.1");
    variables.put("BASE_URL", "https://shop.example");
    variables.put("GEO_HEADER", "CF-IPCountry");
    variables.put("CHECKOUT_RATE_LIMIT", "0");
    variables.put("ADMIN_PASSWORD", PASSWORD);
    variables.put("API_KEY", API_KEY);
    variables.put("STRIPE_SECRET_KEY", STRIPE_KEY);
    variables.put("STRIPE_WEBHOOK_SECRET", WEBHOOK_SECRET);
    variables.put("STRIPE_API_BASE", stripeUrl);
    variables.put("PAYSTACK_SECRET_KEY", "sk_test_paystack");
    variables.put("PAYSTACK_API_BASE", paystackUrl);
    variables.put("NOTIFY_URL", receiver.url() + "/hook");
    variables.put("NOTIFY_SECRET", Receiver.SECRET);
    return variables;
  }

  /** A request is a path, or a visitor's country, a space and a path. */
  JsonNode answer(String request) {
    var path = request.substring(request.indexOf('/'));
    var call = jar.visit(path);
    if (!request.equals(path)) {
      call = call.from(request.substring(0, 2));
    }
    var reply = call.header("X-API-Key", API_KEY).password(PASSWORD).open();
    return Answers.of(path, reply);
  }

  /** Waits for the notifications that the recording left undelivered. */
  List<JsonNode> notifications() {
    Io.until("the waiting notifications arrive", () -> sentIds().containsAll(waiting));
    return waiting.stream()
        .<JsonNode>map(
            id -> {
              var request = receiver.requests().get(sentIds().indexOf(id));
              return Json.object()
                  .put("id", id)
                  .put("status", receiver.take(request).status())
                  .set("body", request.json());
            })
        .toList();
  }

  /** Those that the recorded release had already delivered. */
  List<String> sentAgain() {
    return sentIds().stream().filter(delivered::contains).toList();
  }

  String log() {
    return jar.output();
  }

  private List<String> sentIds() {
    return receiver.requests().stream().map(request -> request.header("webhook-id")).toList();
  }

  static void copy(Path from, Path to) {
    Io.run(
        () -> {
          try (var files = Files.walk(from)) {
            for (var file : files.filter(Files::isRegularFile).toList()) {
              var target = to.resolve(from.relativize(file));
              Files.createDirectories(target.getParent());
              Files.copy(file, target);
            }
          }
        });
  }

  static void replace(Path file, String before, String after) {
    var text = Io.get(() -> Files.readString(file));
    if (!text.contains(before)) {
      throw new AssertionError(file + " does not contain " + before);
    }
    Io.get(() -> Files.writeString(file, text.replace(before, after)));
  }

  @Override
  public void close() {
    jar.close();
    outage.close();
    receiver.close();
    Io.run(() -> Disk.deleteTree(folder));
  }
}
