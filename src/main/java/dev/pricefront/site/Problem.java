package dev.pricefront.site;

/** Something to mend: where, what and how. An error stops publication; a warning does not. */
public record Problem(boolean isError, Place place, String message) {
  @Override
  public String toString() {
    return place + ": " + (isError ? "" : "warning: ") + message;
  }
}
