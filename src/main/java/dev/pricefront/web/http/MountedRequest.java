package dev.pricefront.web.http;

import dev.pricefront.plumbing.BasePath;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Request;

/**
 * A request whose path has lost the site's {@link BasePath}, so that routes need not know of it.
 */
public final class MountedRequest extends Request.Wrapper {
  private static final String BASE = BasePath.class.getName();

  /** A host's probes ask the process itself, and may not know the public path. */
  private static final Set<String> ALSO_AT_ROOT = Set.of("/health", "/metrics");

  private final HttpURI uri;

  private MountedRequest(Request request, String path) {
    super(request);
    this.uri = HttpURI.build(request.getHttpURI()).path(path).asImmutable();
  }

  /** Empty if the request is for something outside the site. */
  public static Optional<Request> of(Request request, BasePath base) {
    if (base.isRoot()) {
      return Optional.of(request);
    }
    request.setAttribute(BASE, base);
    var path = request.getHttpURI().getPath();
    return base.strip(path)
        .<Request>map(inner -> new MountedRequest(request, inner))
        .or(() -> ALSO_AT_ROOT.contains(path) ? Optional.of(request) : Optional.empty());
  }

  static BasePath baseOf(Request request) {
    return request.getAttribute(BASE) instanceof BasePath base ? base : BasePath.ROOT;
  }

  @Override
  public HttpURI getHttpURI() {
    return uri;
  }
}
