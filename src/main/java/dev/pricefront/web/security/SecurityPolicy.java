package dev.pricefront.web.security;

import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Website;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.PreEncodedHttpField;
import org.jspecify.annotations.Nullable;

/** The headers that every reply carries, and the cross-site check that replaces CSRF tokens. */
public final class SecurityPolicy {
  private static final String OWN_FILES_ONLY =
      "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'";

  private static final String PORTAL = "https://billing.stripe.com";
  private static final String POLICY = "Content-Security-Policy";
  private static final Pattern EMBED = Pattern.compile("(?i)(/[\\w-]+)?/embed/?");

  private final Deployment deployment;
  private final String origin;
  private final Supplier<Website> website;
  private final List<HttpField> admin;
  private final List<HttpField> demo;
  private volatile @Nullable Widened widened;

  /** The headers for one version of pricing.yml. */
  private record Widened(Website website, List<HttpField> pages, List<HttpField> embed) {}

  public SecurityPolicy(Deployment deployment, Supplier<Website> website) {
    this.deployment = deployment;
    this.origin = Urls.origin(deployment.url());
    this.website = website;
    this.admin = headers(OWN_FILES_ONLY + formAction(), List.of());
    // The demo's checkout redirects to any return address, as Stripe's does.
    this.demo = headers(OWN_FILES_ONLY, List.of());
  }

  /**
   * Only the embedded table may be framed, and nothing in pricing.yml widens the admin's policy.
   */
  public List<HttpField> headersFor(String path) {
    if (path.startsWith("/admin") && Router.area(path).equals("admin")) {
      return admin;
    }
    if (path.startsWith("/demo/") && deployment.isDemo()) {
      return demo;
    }
    var current = widened;
    var live = website.get();
    if (current == null || !isSame(current.website(), live)) {
      var policy =
          sources(live, List.of(Website.Resource.values()))
              + String.join(" ", with(formAction(), live.sources(Website.Resource.FORM)));
      current = new Widened(live, headers(policy, List.of()), headers(policy, live.origins()));
      widened = current;
    }
    return !live.origins().isEmpty() && EMBED.matcher(path).matches()
        ? current.embed()
        : current.pages();
  }

  @SuppressWarnings(
      "ReferenceEquality") // Each publication has its own, and this runs for every request.
  private static boolean isSame(Website one, Website other) {
    return one == other;
  }

  private static String sources(Website website, List<Website.Resource> kinds) {
    var policy =
        new StringBuilder(
            OWN_FILES_ONLY.replace(
                "data:", String.join(" ", with("data:", website.sources(Website.Resource.IMAGE)))));
    for (var kind : kinds) {
      if (kind != Website.Resource.IMAGE
          && kind != Website.Resource.FORM
          && !website.sources(kind).isEmpty()) {
        policy
            .append("; ")
            .append(EnumNames.of(kind))
            .append("-src ")
            .append(String.join(" ", with("'self'", website.sources(kind))));
      }
    }
    return policy.toString();
  }

  private static List<String> with(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  /** Browsers hold a form's redirect to form-action too, so the checkout's origin must be named. */
  private String formAction() {
    return "; form-action " + String.join(" ", with("'self'", deployment.checkoutOrigins()));
  }

  private List<HttpField> headers(String policy, List<String> framedBy) {
    var headers = new LinkedHashMap<String, String>();
    headers.put(
        POLICY,
        policy
            + "; frame-ancestors "
            + (framedBy.isEmpty() ? "'none'" : String.join(" ", framedBy)));
    headers.put("X-Content-Type-Options", "nosniff");
    if (framedBy.isEmpty()) {
      headers.put("X-Frame-Options", "DENY");
    }
    headers.put("Referrer-Policy", "strict-origin-when-cross-origin");
    headers.put("Permissions-Policy", "camera=(), microphone=(), geolocation=()");
    if (Urls.isSecure(deployment.url())) {
      headers.put("Strict-Transport-Security", "max-age=31536000");
    }
    return headers.entrySet().stream()
        .<HttpField>map(header -> new PreEncodedHttpField(header.getKey(), header.getValue()))
        .toList();
  }

  /**
   * For a reply with a token in its address or its links. It runs no outside script, even one that
   * a template names, keeps its address out of referrers, and may lead to the customer portal.
   */
  public void protectToken(HttpExchange exchange) {
    var live = website.get();
    var policy =
        sources(live, List.of(Website.Resource.STYLE, Website.Resource.FONT))
            + formAction()
            + " "
            + PORTAL;
    headers(policy, EMBED.matcher(exchange.path()).matches() ? live.origins() : List.of())
        .forEach(header -> exchange.setHeader(header.getName(), header.getValue()));
    exchange.setHeader("Referrer-Policy", "strict-origin");
  }

  /** Whether the request comes from a page of one of {@code site.origins}. */
  public boolean isFromListedOrigin(HttpExchange exchange) {
    return exchange.header("Origin").filter(website.get().origins()::contains).isPresent();
  }

  /** For the admin's preview: it may be framed by the admin, and can buy nothing. */
  public static void allowFraming(HttpExchange exchange) {
    exchange.setHeader(
        "Content-Security-Policy", OWN_FILES_ONLY + "; frame-ancestors 'self'; form-action 'none'");
    exchange.setHeader("X-Frame-Options", "SAMEORIGIN");
  }

  /** For a draft. It is not indexed, and its address reaches no other site. */
  public static void hideDraft(HttpExchange exchange) {
    exchange.setHeader("X-Robots-Tag", "noindex, nofollow");
    exchange.setHeader("Referrer-Policy", "same-origin");
  }

  /** For the page that holds a gateway's form. Such scripts add styles and frames of their own. */
  public static void allowScript(HttpExchange exchange, List<String> sources) {
    var own = "'self' " + String.join(" ", sources);
    exchange.setHeader(
        "Content-Security-Policy",
        "default-src "
            + own
            + "; style-src 'unsafe-inline' "
            + own
            + "; img-src data: "
            + own
            + "; object-src 'none'; base-uri 'none'; frame-ancestors 'none'; form-action "
            + own);
  }

  /** A request with neither Origin nor Sec-Fetch-Site is not from a browser, so it is allowed. */
  public boolean isCrossSite(HttpExchange exchange) {
    var host = exchange.header("Host").orElse("");
    var own = List.of(origin, "http://" + host, "https://" + host);
    var site = exchange.header("Sec-Fetch-Site").orElse("none");
    var from = exchange.header("Origin").orElse(origin);
    // Under Referrer-Policy: no-referrer, which a proxy may add, a browser hides even our own
    // origin.
    var isOwnButHidden = from.equals("null") && site.equals("same-origin");
    return !site.matches("same-origin|none") || !(own.contains(from) || isOwnButHidden);
  }

  public void refuseCrossSite(HttpExchange exchange) {
    if (isCrossSite(exchange)) {
      throw new HttpError(403, "The request came from another site.");
    }
  }
}
