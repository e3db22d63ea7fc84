package dev.pricefront.site.env;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.plumbing.OperatorException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** What the operator decides about the server as a whole. Each feature reads its own variables. */
public final class Settings {
  private final Environment environment;

  public Settings(Environment environment) {
    this.environment = environment;
  }

  public Environment environment() {
    return environment;
  }

  public boolean isDemo() {
    return environment.text("STRIPE_SECRET_KEY").isEmpty();
  }

  public int port() {
    return environment.number("PORT", 7070, 65_535);
  }

  /** Absent means every interface. */
  public Optional<String> host() {
    return environment.text("HOST").or(() -> Optional.of("127.0.0.1").filter(h -> isDemo()));
  }

  /** Never taken from a request, whose Host header anyone can forge. Only a demo may lack it. */
  public Optional<URI> baseUrl() {
    var url = environment.url("BASE_URL");
    if (url.isEmpty() && !isDemo()) {
      throw new OperatorException(
          "BASE_URL is required with a Stripe key. Set it to the site's public address,"
              + " such as https://pricing.example.com.");
    }
    if (url.filter(base -> !base.getRawPath().matches("(/[\\w~-][\\w.~-]*)*")).isPresent()) {
      throw environment.wrong(
          "BASE_URL",
          "a scheme, a host and perhaps a path of letters, digits and hyphens, such as https://example.com/pricing");
    }
    return url;
  }

  /** Needs no {@code BASE_URL}, so that commands which never serve can ask too. */
  public BasePath basePath() {
    return environment.url("BASE_URL").map(BasePath::of).orElse(BasePath.ROOT);
  }

  public Path siteFolder() {
    return environment.path("SITE_DIR").orElseGet(() -> environment.resolve(""));
  }

  /** The demo uses a subfolder, so that it never touches real records. */
  public Path dataFolder() {
    var folder = environment.path("DATA_DIR").orElseGet(() -> siteFolder().resolve("data"));
    return isDemo() ? folder.resolve("demo") : folder;
  }
}
