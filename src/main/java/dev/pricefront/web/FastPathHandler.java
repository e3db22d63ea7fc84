package dev.pricefront.web;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.web.http.BodyBuffer;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.MountedRequest;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.ops.RequestLog;
import dev.pricefront.web.security.HttpsRedirect;
import dev.pricefront.web.shortcut.Shortcut;
import dev.pricefront.web.shortcut.ShortcutConnection;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Invocable.InvocationType;

/**
 * Every request that the {@link Shortcut} has not answered arrives here, on the thread that read
 * it, so nothing here may wait. It goes on in one of four ways:
 *
 * <ol>
 *   <li>A response that is in memory is written at once.
 *   <li>One that only needs rendering is rendered and written by the {@code render} pool.
 *   <li>Any other public page, such as a 404 or one that needs the database or IPData, goes to
 *       Javalin on the {@code slowPages} pool.
 *   <li>The rest (checkouts, webhooks, the API, the admin) goes to Javalin on Jetty's own threads.
 * </ol>
 *
 * <p>Both pools are bounded and answer 503 when they are full. A flood of page views therefore
 * cannot take the threads that cached pages and checkouts need.
 */
final class FastPathHandler extends Handler.Wrapper {
  static final int MAX_QUEUED = 512;

  /** Rendering never waits, so threads beyond one for each core would only crowd out the rest. */
  static final int RENDER_THREADS = Math.min(Runtime.getRuntime().availableProcessors(), 8);

  /** More than the eight that can be waiting for IPData. */
  static final int SLOW_PAGE_THREADS = 12;

  /**
   * A flood's clients ask again as soon as they are refused, so instant refusals would take most of
   * the CPU. Each waits this long on a timer, which holds no thread.
   */
  private static final Duration REFUSE_AFTER = Duration.ofSeconds(1);

  private static final Set<String> PAGE_AREAS = Set.of(Router.PAGES, "converter", "static");
  private static final ResponseBody BUSY_PAGE =
      ResponseBody.of("text/plain;charset=utf-8", "The site is busy. Try again in a moment.\n");
  private static final ResponseBody BUSY_JSON =
      HttpError.problemJson(503, "The site is busy. Wait for as long as Retry-After says.");

  private final BasePath base;
  private final Function<String, List<HttpField>> securityHeaders;
  private final HttpsRedirect https;
  private final FastRoute routes;
  private final RequestLog requestLog;
  private final BodyBuffer bodies = new BodyBuffer();
  private final BoundedPool render = new BoundedPool("render", RENDER_THREADS, MAX_QUEUED);
  private final BoundedPool slowPages = new BoundedPool("page", SLOW_PAGE_THREADS, MAX_QUEUED);

  FastPathHandler(
      BasePath base,
      Function<String, List<HttpField>> securityHeaders,
      HttpsRedirect https,
      List<FastRoute> routes,
      RequestLog requestLog) {
    this.base = base;
    this.securityHeaders = securityHeaders;
    this.https = https;
    this.routes = FastRoute.firstOf(routes);
    this.requestLog = requestLog;
  }

  /** The rules by which a connection may send this handler's cached responses itself. */
  Shortcut shortcut() {
    return new Shortcut(base, securityHeaders, https, routes, requestLog);
  }

  @Override
  public InvocationType getInvocationType() {
    return InvocationType.NON_BLOCKING;
  }

  @Override
  public boolean handle(Request received, Response response, Callback callback) {
    var request = MountedRequest.of(received, base).orElse(null);
    if (request == null) {
      refuseOutside(received, response, callback);
      return true;
    }
    securityHeaders.apply(request.getHttpURI().getPath()).forEach(response.getHeaders()::add);
    if (requireNonNullElse(request.getHttpURI().getQuery(), "").length()
        > RequestHead.MAX_QUERY_CHARS) {
      Response.writeError(request, response, callback, 414);
      return true;
    }
    var head = new RequestHead(request);
    var isGet = request.getMethod().equals("GET");
    var secureUrl =
        isGet || request.getMethod().equals("HEAD")
            ? https.location(head)
            : Optional.<String>empty();
    if (secureUrl.isPresent()) {
      redirect(secureUrl.get(), response, callback);
      return true;
    }
    var fast = isGet ? route(request, head).orElse(null) : null;
    if (fast instanceof ReadyResponse ready) {
      var done =
          head.isForApi()
              ? requestLog.track(request, response, callback)
              : requestLog.trackCached(request, response, callback);
      ready.write(head, response, done);
    } else if (fast != null) {
      var done = requestLog.track(request, response, callback);
      submit(render, () -> render(fast, head, request, response, done), head, response, done);
    } else {
      bodies.whenArrived(
          request, response, callback, whole -> queueForJavalin(head, whole, response, callback));
    }
    return true;
  }

  @Override
  protected void doStop() throws Exception {
    render.close();
    slowPages.close();
    super.doStop();
  }

  /**
   * Answers 404 to a request outside the site's path. A redirect would loop behind a proxy that
   * strips that path.
   */
  private void refuseOutside(Request request, Response response, Callback callback) {
    var text = "This site is at " + base.to("/") + ". A proxy must pass that path on unchanged.\n";
    var body = ResponseBody.of("text/plain;charset=utf-8", text);
    response.setStatus(404);
    new ReadyResponse(body, CachePolicy.NEVER).write(new RequestHead(request), response, callback);
  }

  private Optional<FastResponse> route(Request request, RequestHead head) {
    return ShortcutConnection.handedOver(request, head).or(() -> routes.tryRespond(head));
  }

  private void render(
      FastResponse fast, RequestHead head, Request request, Response response, Callback done) {
    ReadyResponse ready;
    try {
      ready = fast.render();
    } catch (RuntimeException e) {
      // Javalin repeats the work, logs the error and answers with its error page.
      submit(slowPages, () -> runJavalin(request, response, done), head, response, done);
      return;
    }
    ready.write(head, response, done);
  }

  private void queueForJavalin(
      RequestHead head, Request request, Response response, Callback callback) {
    var done = requestLog.track(request, response, callback);
    Runnable work = () -> runJavalin(request, response, done);
    if (PAGE_AREAS.contains(Router.area(head.path()))) {
      submit(slowPages, work, head, response, done);
    } else {
      request.getContext().execute(() -> run(work, response, done));
    }
  }

  private void runJavalin(Request request, Response response, Callback done) {
    try {
      if (!super.handle(request, response, done)) {
        Response.writeError(request, response, done, 404);
      }
    } catch (Exception e) {
      done.failed(e);
    }
  }

  private static void submit(
      BoundedPool pool, Runnable work, RequestHead head, Response response, Callback done) {
    if (!pool.offer(() -> run(work, response, done))) {
      response.setStatus(503);
      response.getHeaders().put(HttpHeader.RETRY_AFTER, "1");
      var body = head.isForApi() ? BUSY_JSON : BUSY_PAGE;
      var busy = new ReadyResponse(body, CachePolicy.NEVER);
      var timer = response.getRequest().getComponents().getScheduler();
      timer.schedule(() -> busy.write(head, response, done), REFUSE_AFTER);
    }
  }

  /** The request is completed even if the work ends in an Error, as a runaway template can. */
  private static void run(Runnable work, Response response, Callback done) {
    try {
      RequestLog.withId(response, work);
    } catch (RuntimeException | Error e) {
      done.failed(e);
      throw e;
    }
  }

  private static void redirect(String location, Response response, Callback callback) {
    // A cache that kept this redirect would also give it to visitors who came by HTTPS.
    response.getHeaders().put(CachePolicy.NEVER.control()).put(HttpHeader.LOCATION, location);
    response.setStatus(301);
    callback.succeeded();
  }
}
