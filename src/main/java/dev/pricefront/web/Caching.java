package dev.pricefront.web;

/** Who may keep a reply, and for how long. */
enum Caching {
  /** Depends on the visitor. {@code private} holds even in a cache that ignores Vary. */
  PRIVATE("private, no-cache", "Accept-Encoding, Accept-Language, Cookie"),
  SHARED("public, max-age=60", "Accept-Encoding"),
  FOREVER("public, max-age=31536000, immutable", "Accept-Encoding"),
  NEVER("private, no-store", "Accept-Encoding");

  private final String control;
  private final String vary;

  Caching(String control, String vary) {
    this.control = control;
    this.vary = vary;
  }

  String control() {
    return control;
  }

  String vary() {
    return vary;
  }
}
