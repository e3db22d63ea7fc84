package dev.pricefront.web.http;

import java.util.Optional;

/** A GET route that can be answered without Javalin and its servlet layer. */
public interface FastRoute {
  /**
   * Runs on the thread that reads requests, so it must be quick and never wait. Gives nothing for
   * another route's request, or for one that needs the network or the database.
   */
  Optional<FastResponse> tryRespond(RequestHead request);
}
