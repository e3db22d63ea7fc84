package dev.pricefront.web.http;

/** A response that needs no network and no database: it is in memory, or only needs rendering. */
public sealed interface FastResponse permits ReadyResponse, UnrenderedResponse {
  /** Renders the response on this thread, unless it is ready. */
  ReadyResponse render();
}
