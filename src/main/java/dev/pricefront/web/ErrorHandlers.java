package dev.pricefront.web;

import static java.util.Objects.requireNonNull;

import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.NoticePages;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns what a handler throws into an error page, or into problem+json for a program. */
final class ErrorHandlers {
  private static final Logger log = LoggerFactory.getLogger(ErrorHandlers.class);

  private ErrorHandlers() {}

  static void addTo(RoutesConfig javalin, NoticePages notices) {
    javalin.exception(
        HttpError.class,
        (e, ctx) ->
            notices.refuse(new HttpExchange(ctx), e.status(), requireNonNull(e.getMessage())));
    javalin.exception(
        StorageException.class,
        (e, ctx) -> {
          log.warn("{}", e.getMessage());
          notices.refuse(
              new HttpExchange(ctx),
              503,
              "The database cannot be used just now. Try again shortly.");
        });
    javalin.exception(
        GatewayException.class,
        (e, ctx) ->
            notices.refuse(new HttpExchange(ctx), e.isRefusal() ? 422 : 503, e.getMessage()));
    javalin.exception(
        HttpResponseException.class,
        (e, ctx) ->
            notices.refuse(
                new HttpExchange(ctx),
                e.getStatus(),
                HttpStatus.forStatus(e.getStatus()).getMessage() + "."));
    javalin.exception(
        Exception.class,
        (e, ctx) -> {
          log.error("{} {} failed", ctx.method(), Spelling.quote(Router.loggable(ctx.path())), e);
          notices.refuse(
              new HttpExchange(ctx), 500, "Something went wrong here. It has been logged.");
        });
  }
}
