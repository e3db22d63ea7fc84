package dev.pricefront.web.http;

import dev.pricefront.plumbing.Json;
import io.javalin.http.HttpStatus;

/** Ends a request with an error status: a page for a person, or problem+json for a program. */
public final class HttpError extends RuntimeException {
  private final int status;

  public HttpError(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  public static HttpError notFound() {
    return new HttpError(404, "There is nothing at this address.");
  }

  /** An error as RFC 9457 describes it, for a program to read. */
  public static ResponseBody problemJson(int status, String detail) {
    var problem =
        Json.object()
            .put("type", "about:blank")
            .put("title", HttpStatus.forStatus(status).getMessage())
            .put("status", status)
            .put("detail", detail);
    return ResponseBody.of("application/problem+json", Json.write(problem));
  }

  public int status() {
    return status;
  }
}
