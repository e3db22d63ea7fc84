package dev.pricefront.web.http;

/** Ends a request with an error status: a page for a person, or problem+json for a program. */
public final class Refusal extends RuntimeException {
  private final int status;

  public Refusal(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  public static Refusal notFound() {
    return new Refusal(404, "There is nothing at this address.");
  }

  public int status() {
    return status;
  }
}
