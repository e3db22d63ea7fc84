package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Map;

/** One HTTP request, built up and then sent. */
public final class Call {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          // Saves a switch of threads for each step of each request.
          .executor(Runnable::run)
          .build();

  private final HttpRequest.Builder request;

  public Call(String url) {
    request = HttpRequest.newBuilder(URI.create(url)).timeout(Io.HANG_LIMIT);
  }

  @CanIgnoreReturnValue
  public Call header(String name, String value) {
    request.header(name, value);
    return this;
  }

  public Call from(String country) {
    return header("CF-IPCountry", country);
  }

  public Call speaking(String languages) {
    return header("Accept-Language", languages);
  }

  public Call password(String password) {
    return header(
        "Authorization",
        "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
  }

  @CanIgnoreReturnValue
  public Reply open() {
    return new Reply(
        Io.get(() -> HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray())));
  }

  @CanIgnoreReturnValue
  public Reply post(Map<String, String> form) {
    header("Content-Type", "application/x-www-form-urlencoded");
    return send("POST", Urls.withQuery("", form).replaceFirst("^\\?", ""));
  }

  @CanIgnoreReturnValue
  public Reply send(String method, String body) {
    return send(method, body.getBytes(UTF_8));
  }

  @CanIgnoreReturnValue
  public Reply send(String method, byte[] body) {
    request.method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    return open();
  }
}
