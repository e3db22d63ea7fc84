package dev.pricefront.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.editor.Author;
import dev.pricefront.editor.Role;
import dev.pricefront.editor.store.SessionStore;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.Cookies;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.security.RateLimit;
import dev.pricefront.web.security.SecurityPolicy;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Says who sent a request, by the sign-in cookie or by HTTP Basic. Basic needs no database, so the
 * admin opens during an outage too.
 */
public record Access(
    Passwords passwords,
    SessionStore sessions,
    RateLimit guesses,
    SecurityPolicy security,
    URI site) {
  public static final int GUESSES = 10;
  public static final Duration GUESS_PERIOD = Duration.ofMinutes(10);

  private static final Logger log = LoggerFactory.getLogger(Access.class);
  private static final String COOKIE = "pricefront_admin";
  private static final Pattern TOKEN = Pattern.compile("[0-9a-f]{48}");

  /** Throws {@link HttpError} unless the request may use what this role may. */
  @CanIgnoreReturnValue
  public Author require(HttpExchange exchange, Role needed) {
    var author = find(exchange, needed).orElse(null);
    if (author == null) {
      // The editor's script asks for a new sign-in itself, in place of the browser's dialog.
      if (exchange.header("X-Requested-With").isEmpty()) {
        exchange.setHeader(
            "WWW-Authenticate", "Basic realm=\"Pricefront admin\", charset=\"UTF-8\"");
      }
      throw new HttpError(401, "The admin needs its password.");
    }
    if (needed == Role.ADMIN && author.role() != Role.ADMIN) {
      throw new HttpError(403, "This needs the admin's password.");
    }
    return author;
  }

  /**
   * A browser sends its password or cookie with a forged request too, so the origin comes first.
   */
  @CanIgnoreReturnValue
  public Author requireForChange(HttpExchange exchange, Role needed) {
    security.refuseCrossSite(exchange);
    return require(exchange, needed);
  }

  /** Prefers whichever of the cookie and Basic has the role that is needed. */
  public Optional<Author> find(HttpExchange exchange, Role needed) {
    requireOpen(needed);
    Optional<Author> signedIn;
    try {
      signedIn = byCookie(exchange);
    } catch (StorageException e) {
      if (needed == Role.EDITOR) {
        throw e;
      }
      signedIn = Optional.empty();
    }
    var known = signedIn;
    return known
        .filter(author -> needed == Role.EDITOR || author.role() == Role.ADMIN)
        .or(() -> byBasic(exchange))
        .or(() -> known);
  }

  public boolean hasCookie(HttpExchange exchange) {
    return token(exchange).isPresent();
  }

  void requireOpen(Role needed) {
    if (!passwords.open(needed)) {
      throw HttpError.notFound();
    }
  }

  /** Returns false if the password is wrong. */
  boolean signIn(HttpExchange exchange, String name, String password) {
    var match = guess(exchange, password);
    match.ifPresent(
        role ->
            setCookie(
                exchange,
                sessions.open(Author.of(role.getKey(), name).name(), role.getValue()),
                SessionStore.LIFE));
    return match.isPresent();
  }

  void signOut(HttpExchange exchange) {
    token(exchange)
        .ifPresent(
            token -> passwords.all().values().forEach(password -> sessions.close(token, password)));
    setCookie(exchange, "", Duration.ZERO);
  }

  private void setCookie(HttpExchange exchange, String token, Duration life) {
    exchange.setHeader(
        "Set-Cookie", Cookies.forPath(COOKIE, token, "/admin", life, site).getValue());
  }

  private Optional<String> token(HttpExchange exchange) {
    return exchange.cookie(
        Cookies.name(COOKIE, exchange.base()),
        text -> Optional.of(text).filter(TOKEN.asMatchPredicate()));
  }

  private Optional<Author> byCookie(HttpExchange exchange) {
    return token(exchange)
        .flatMap(
            token ->
                passwords.all().entrySet().stream()
                    .flatMap(
                        role ->
                            sessions
                                .name(token, role.getValue())
                                .map(name -> new Author(role.getKey(), name))
                                .stream())
                    .findFirst());
  }

  private Optional<Author> byBasic(HttpExchange exchange) {
    var pair = exchange.header("Authorization").flatMap(Access::decode).orElse(null);
    if (pair == null) {
      return Optional.empty();
    }
    var colon = pair.indexOf(':');
    return guess(exchange, pair.substring(colon + 1))
        .map(role -> Author.of(role.getKey(), pair.substring(0, Math.max(0, colon))));
  }

  /** Counted before it is compared, so that guesses sent at once cannot outrun the limit. */
  private Optional<Map.Entry<Role, String>> guess(HttpExchange exchange, String password) {
    guesses.enforce(exchange);
    var match = passwords.matching(password);
    if (match.isPresent()) {
      guesses.forgive(exchange);
    } else {
      log.warn("A wrong password was tried at /admin.");
    }
    return match;
  }

  private static Optional<String> decode(String authorization) {
    try {
      return Optional.of(
          new String(
              Base64.getDecoder().decode(authorization.replaceFirst("(?i)^Basic +", "")), UTF_8));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
