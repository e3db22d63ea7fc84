package dev.pricefront.web.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Screen;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.RateLimit;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.http.SecurityPolicy;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.Link;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The door to {@code /admin}: every admin route is added through here, so none can miss the guard.
 * HTTP Basic keeps no session, which lets any instance answer.
 */
public final class AdminRouter {
  public static final int GUESSES = 10;
  public static final Duration GUESS_PERIOD = Duration.ofMinutes(10);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Router routes;
  private final Optional<String> password;
  private final RateLimit guesses;
  private final SecurityPolicy security;
  private final SitePublisher publisher;
  private final Deployment deployment;
  private final Alerts alerts;
  private final boolean live;

  public AdminRouter(
      Router routes,
      Optional<String> password,
      RateLimit guesses,
      SecurityPolicy security,
      SitePublisher publisher,
      Deployment deployment,
      Alerts alerts,
      boolean live) {
    this.alerts = alerts;
    this.live = live;
    this.routes = routes;
    this.password = password;
    this.guesses = guesses;
    this.security = security;
    this.publisher = publisher;
    this.deployment = deployment;
    var style = ResponseBody.of("text/css;charset=utf-8", ResponseBody.resource("/internal.css"));
    routes.get("/admin/style.css", exchange -> exchange.send(200, style, CachePolicy.PRIVATE));
  }

  void get(String path, Consumer<HttpExchange> handler) {
    routes.get(path, ((Consumer<HttpExchange>) this::authenticate).andThen(handler));
  }

  /** A browser sends the password with a forged request too, so the origin is checked first. */
  void post(String path, Consumer<HttpExchange> handler) {
    routes.post(
        path,
        ((Consumer<HttpExchange>) security::refuseCrossSite)
            .andThen(this::authenticate)
            .andThen(handler));
  }

  void show(
      HttpExchange exchange, int status, String section, String title, List<Screen.Panel> panels) {
    var name = publisher.live().catalog().pricing().name();
    var warnings =
        Stream.concat(deployment.warnings().stream(), alerts.all().stream().map(Alerts.Alert::text))
            .toList();
    var notice =
        deployment.isDemo() ? "Demo: no money moves" : live ? "Live" : "Test mode: no money moves";
    var screen = new Screen(name, notice, live, warnings, section, title, panels);
    var html = Templates.INTERNAL.render("admin/screen.jte", Map.of("screen", screen));
    exchange.send(status, ResponseBody.of(ResponseBody.HTML, html), CachePolicy.NEVER);
  }

  /** Which records a request asks for. */
  Mode mode(HttpExchange exchange) {
    return new Mode(
        exchange.query("mode").map("live"::equals).orElse(live), live, deployment.isDemo());
  }

  /**
   * The admin shows the records of one mode at a time: the site's own, unless asked for the other.
   */
  record Mode(boolean live, boolean siteIsLive, boolean isDemo) {
    /** Keeps the mode when a form is sent. */
    Block.Field field() {
      return Block.Field.hidden("mode", word(live));
    }

    String url(String path) {
      return live == siteIsLive
          ? path
          : path + (path.contains("?") ? "&" : "?") + "mode=" + word(live);
    }

    /** A warning, while the other mode's records are shown. */
    List<Block> note() {
      return live == siteIsLive
          ? List.of()
          : List.of(
              new Block.Note(
                  Block.Tone.WARN,
                  "These are "
                      + word(live)
                      + " records. The site is in "
                      + word(siteIsLive)
                      + " mode, so they are not kept up to date."));
    }

    /** A link to the same page in the other mode. A demo has no other. */
    List<Block> toggle(String path) {
      var link =
          new Link(
              "",
              "Show " + word(!live) + " records",
              new Mode(!live, siteIsLive, isDemo).url(path),
              false);
      return isDemo ? List.of() : List.of(new Block.Links(List.of(link)));
    }

    private static String word(boolean live) {
      return live ? "live" : "test";
    }
  }

  static String time(Instant instant) {
    return TIME.format(instant);
  }

  /** A negative amount is in parentheses, as accountants write it. */
  static String money(Money amount) {
    var text = PriceFormat.of(Locale.ENGLISH).exact(amount.minor() < 0 ? amount.times(-1) : amount);
    return amount.minor() < 0 ? "(" + text + ")" : text;
  }

  private void authenticate(HttpExchange exchange) {
    var secret = password.orElseThrow(HttpError::notFound);
    var offered = exchange.header("Authorization").flatMap(AdminRouter::passwordIn);
    if (offered.isPresent()) {
      // Counted before it is compared, so that guesses sent at once cannot outrun the limit.
      guesses.enforce(exchange);
      if (Digests.same(secret, offered.get())) {
        guesses.forgive(exchange);
        return;
      }
    }
    exchange.setHeader("WWW-Authenticate", "Basic realm=\"Pricefront admin\", charset=\"UTF-8\"");
    throw new HttpError(401, "The admin needs its password.");
  }

  private static Optional<String> passwordIn(String authorization) {
    try {
      var pair =
          new String(
              Base64.getDecoder().decode(authorization.replaceFirst("(?i)^Basic +", "")), UTF_8);
      return Optional.of(pair.substring(pair.indexOf(':') + 1));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
