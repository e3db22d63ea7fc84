package dev.pricefront.web.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Digests;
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
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Adds the routes under {@code /admin}, so that none can miss the password check, and renders their
 * pages. HTTP Basic keeps no session, which lets any instance answer.
 */
public final class AdminRouter {
  public static final int GUESSES = 10;
  public static final Duration GUESS_PERIOD = Duration.ofMinutes(10);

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
    var html =
        Templates.INTERNAL.render(
            "admin/screen.jte", Map.of("screen", screen, "base", deployment.base()));
    exchange.send(status, ResponseBody.of(ResponseBody.HTML, html), CachePolicy.NEVER);
  }

  /** Whether a request asks for live or test records. */
  AdminMode mode(HttpExchange exchange) {
    return new AdminMode(
        exchange.query("mode").map("live"::equals).orElse(live), live, deployment.isDemo());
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
