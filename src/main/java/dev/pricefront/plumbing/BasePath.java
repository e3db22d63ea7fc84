package dev.pricefront.plumbing;

import java.net.URI;
import java.util.Optional;

/**
 * The path of {@code BASE_URL}, under which the whole site lives. Routes and the code that links to
 * them use paths without it: a request loses it on the way in, and every link gets it from here.
 *
 * @param prefix such as "/pricing"; empty for a site that has its host to itself
 */
public record BasePath(String prefix) {
  public static final BasePath ROOT = new BasePath("");

  public static BasePath of(URI site) {
    return new BasePath(site.getRawPath());
  }

  public boolean isRoot() {
    return prefix.isEmpty();
  }

  /** {@code path} begins with a slash, and may have a query. */
  public String to(String path) {
    return prefix + path;
  }

  /** A request's path without the prefix. Empty if it is not under it. */
  public Optional<String> strip(String path) {
    if (path.equals(prefix)) {
      return Optional.of("/");
    }
    return path.startsWith(prefix + "/")
        ? Optional.of(path.substring(prefix.length()))
        : Optional.empty();
  }
}
