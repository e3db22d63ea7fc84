package dev.pricefront.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Outgoing HTTP with a deadline on the whole exchange and a cap on the reply. No redirects. */
public final class WebClient {
  private static final int MAX_REPLY_BYTES = 2 << 20;

  private final Duration timeout;

  /** Made when first needed, as it takes a while and many sites never call out. */
  private static final class Shared {
    /** Left alone, the client makes threads without limit. None of them waits for a reply. */
    private static final int THREADS = 4;

    static final HttpClient HTTP =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .executor(Executors.newFixedThreadPool(THREADS, Threads.named("http")))
            .build();
  }

  public record Answer(int status, HttpHeaders headers, String body) {
    public boolean isSuccess() {
      return status / 100 == 2;
    }

    /** The wait that Retry-After asks for, in seconds or as a date, cut to {@code longest}. */
    public Optional<Duration> retryAfter(Instant now, Duration longest) {
      var value = headers.firstValue("Retry-After").orElse("").strip();
      try {
        var wait =
            value.matches("[0-9]{1,15}")
                ? Duration.ofSeconds(Long.parseLong(value))
                : Duration.between(
                    now, DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from));
        return Optional.of(
            wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, longest)));
      } catch (DateTimeParseException e) {
        return Optional.empty();
      }
    }

    /** A missing node if the body is not JSON. */
    public JsonNode json() {
      return Json.parse(body).orElse(MissingNode.getInstance());
    }
  }

  /** No answer came. The message never holds the URL, which may carry a key. */
  public static final class Unanswered extends OperatorException {
    Unanswered(String message) {
      super(message);
    }
  }

  public WebClient(Duration timeout) {
    this.timeout = timeout;
  }

  public Answer get(URI url, Map<String, String> headers) {
    return send(HttpRequest.newBuilder(url), headers);
  }

  public Answer post(URI url, Map<String, String> headers, String body) {
    return send(
        HttpRequest.newBuilder(url).POST(HttpRequest.BodyPublishers.ofString(body)), headers);
  }

  private Answer send(HttpRequest.Builder request, Map<String, String> headers) {
    request.timeout(timeout).header("User-Agent", "Pricefront");
    headers.forEach(request::header);
    var pending = Shared.HTTP.sendAsync(request.build(), info -> new Capped());
    try {
      var reply = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      return new Answer(reply.statusCode(), reply.headers(), reply.body());
    } catch (TimeoutException e) {
      throw late();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Unanswered("the call was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Unanswered known) {
        throw known;
      }
      throw e.getCause() instanceof HttpTimeoutException
          ? late()
          : new Unanswered(
              "the connection failed ("
                  + requireNonNull(e.getCause()).getClass().getSimpleName()
                  + ")");
    } finally {
      pending.cancel(true);
    }
  }

  private Unanswered late() {
    return new Unanswered("no answer within " + timeout.toMillis() + " ms");
  }

  private static final class Capped implements HttpResponse.BodySubscriber<String> {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CompletableFuture<String> text = new CompletableFuture<>();
    private Flow.@Nullable Subscription subscription;

    @Override
    public CompletionStage<String> getBody() {
      return text;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      this.subscription = subscription;
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
      for (var buffer : buffers) {
        var chunk = new byte[buffer.remaining()];
        buffer.get(chunk);
        bytes.writeBytes(chunk);
      }
      if (bytes.size() > MAX_REPLY_BYTES) {
        onError(new Unanswered("the reply is over the limit of " + MAX_REPLY_BYTES + " bytes"));
        requireNonNull(subscription).cancel();
      }
    }

    @Override
    public void onError(Throwable failure) {
      text.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      text.complete(bytes.toString(UTF_8));
    }
  }
}
