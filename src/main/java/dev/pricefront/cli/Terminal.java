package dev.pricefront.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.pricefront.app.jvm.TemporaryFolder;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** A command's environment variables, working folder, clock and standard streams. */
record Terminal(
    Map<String, String> variables,
    Path workingFolder,
    Clock clock,
    BufferedReader in,
    PrintWriter out,
    PrintWriter err) {

  /** The real terminal. It also picks a usable temporary folder for the process. */
  static Terminal system() {
    var terminal =
        new Terminal(
            System.getenv(),
            Path.of(""),
            Clock.systemUTC(),
            new BufferedReader(new InputStreamReader(System.in, UTF_8)),
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8));
    TemporaryFolder.choose(terminal::settings, terminal.clock());
    return terminal;
  }

  Settings settings() {
    return new Settings(Environment.of(variables, workingFolder));
  }

  /** A command can wait longer for Stripe than a buyer can. */
  StripeAccount stripe() {
    return StripeAccount.from(
        settings().environment(), Duration.ofSeconds(30), Alerts.unlogged(clock));
  }

  /**
   * This terminal without {@code DATABASE_URL} and {@code REDIS_URL}, so that no server is
   * contacted.
   */
  Terminal offline() {
    var local = new HashMap<>(variables);
    local.putAll(Map.of("DATABASE_URL", "", "REDIS_URL", ""));
    return new Terminal(local, workingFolder, clock, in, out, err);
  }

  /** The end of input, as in a script, counts as no. */
  boolean confirm(String question) throws IOException {
    out.print(question + " [y/N] ");
    out.flush();
    return requireNonNullElse(in.readLine(), "").strip().matches("(?i)y|yes");
  }
}
