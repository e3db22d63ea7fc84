package dev.pricefront.web.http;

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

  public int status() {
    return status;
  }
}
