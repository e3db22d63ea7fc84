package dev.pricefront.editor.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Who is signed in. A row is found by an HMAC of the cookie's token under the role's password, so a
 * copy of the database opens nothing, and a new password signs everyone out.
 */
public record SessionStore(Database database, Clock clock) {
  public static final Duration LIFE = Duration.ofHours(12);

  /** Returns the token. */
  public String open(String name, String password) {
    var token = RandomIds.random("") + RandomIds.random("");
    database.change(
        h -> {
          h.execute("DELETE FROM admin_sessions WHERE expires_at <= ?", clock.millis());
          h.execute(
              "INSERT INTO admin_sessions (token_hash, name, expires_at) VALUES (?, ?, ?)",
              hash(token, password),
              name,
              clock.instant().plus(LIFE).toEpochMilli());
        });
    return token;
  }

  public Optional<String> name(String token, String password) {
    return database.query(
        h ->
            h.select(
                    "SELECT name FROM admin_sessions WHERE token_hash = ? AND expires_at > ?",
                    hash(token, password),
                    clock.millis())
                .mapTo(String.class)
                .findOne());
  }

  public void close(String token, String password) {
    database.change(
        h -> h.execute("DELETE FROM admin_sessions WHERE token_hash = ?", hash(token, password)));
  }

  private static String hash(String token, String password) {
    return HexFormat.of()
        .formatHex(Digests.hmac("HmacSHA256", password.getBytes(UTF_8), token.getBytes(UTF_8)));
  }
}
