package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.plumbing.Urls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** A loopback server that answers as a test tells it to, and keeps what it was asked. */
public class FakeServer implements AutoCloseable {
  public record Request(
      String method, String path, String query, Map<String, String> headers, String body) {
    public Map<String, String> parameters() {
      return Urls.parameters(method.equals("GET") ? query : body);
    }

    public String header(String name) {
      return headers.getOrDefault(name, "");
    }

    public JsonNode json() {
      return Json.parse(body).orElseThrow();
    }
  }

  public record Answer(int status, String body, Map<String, String> headers) {
    public static Answer of(int status, Object body) {
      var text = body instanceof String given ? given : Json.write(body);
      return new Answer(status, text, Map.of("Content-Type", "application/json"));
    }
  }

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final List<Request> requests = Collections.synchronizedList(new ArrayList<>());
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("fake"));
  private final CountDownLatch closing = new CountDownLatch(1);
  private final HttpServer server;
  private volatile Function<Request, Answer> behaviour = request -> Answer.of(404, "{}");

  public FakeServer() {
    server =
        Io.get(
            () ->
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256));
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public void answer(Function<Request, Answer> behaviour) {
    this.behaviour = behaviour;
  }

  public void answer(int status, Object body) {
    answer(request -> Answer.of(status, body));
  }

  public void hang() {
    answer(request -> never());
  }

  /** Holds the request until the server closes. */
  public Answer never() {
    Io.run(closing::await);
    return Answer.of(503, "{}");
  }

  public List<Request> requests() {
    return List.copyOf(requests);
  }

  public List<Request> requests(String method, String path) {
    return requests().stream()
        .filter(r -> r.method().equals(method) && r.path().matches(path))
        .toList();
  }

  public void forgetRequests() {
    requests.clear();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      var headers = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
      exchange.getRequestHeaders().forEach((name, values) -> headers.put(name, values.get(0)));
      var uri = exchange.getRequestURI();
      var request =
          new Request(
              exchange.getRequestMethod(),
              uri.getRawPath(),
              requireNonNullElse(uri.getRawQuery(), ""),
              headers,
              new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      requests.add(request);
      var answer = behaviour.apply(request);
      var body = answer.body().getBytes(UTF_8);
      answer.headers().forEach(exchange.getResponseHeaders()::set);
      exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    closing.countDown();
    server.stop(0);
    threads.shutdown();
  }
}
