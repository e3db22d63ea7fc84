package dev.pricefront.web;

/** Ends a request with an error status: a page for a person, or problem+json for a program. */
final class Refusal extends RuntimeException {
  private final int status;

  Refusal(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  static Refusal notFound() {
    return new Refusal(404, "There is nothing at this address.");
  }

  int status() {
    return status;
  }
}
