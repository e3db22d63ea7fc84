package dev.pricefront.web.http;

import java.util.List;
import java.util.Optional;

/** A GET route that can be answered without Javalin and its servlet layer. */
public interface FastRoute {
  /**
   * Runs on the thread that reads requests, so it must be quick and never wait. Gives nothing for
   * another route's request, or for one that needs the network or the database.
   */
  Optional<FastResponse> tryRespond(RequestHead request);

  /**
   * Tries the routes in turn. One that throws gives nothing: Javalin has the same route, so it will
   * meet the same error, and answer with its error page.
   */
  static FastRoute firstOf(List<FastRoute> routes) {
    return request -> {
      try {
        for (var route : routes) {
          var found = route.tryRespond(request);
          if (found.isPresent()) {
            return found;
          }
        }
        return Optional.empty();
      } catch (RuntimeException e) {
        return Optional.empty();
      }
    };
  }
}
