package dev.pricefront.web.http;

import java.nio.ByteBuffer;
import java.util.List;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * A response whose bytes are in memory.
 *
 * @param headers any that the body and the cache policy do not set, such as cookies
 */
public record ReadyResponse(ResponseBody body, CachePolicy cachePolicy, List<HttpField> headers)
    implements FastResponse {
  public ReadyResponse(ResponseBody body, CachePolicy cachePolicy) {
    this(body, cachePolicy, List.of());
  }

  @Override
  public ReadyResponse render() {
    return this;
  }

  /** Sends it without waiting. */
  public void write(RequestHead request, Response response, Callback done) {
    response.write(true, ByteBuffer.wrap(prepare(request, response)), done);
  }

  /** Sets the headers, and returns the bytes to send. */
  byte[] prepare(RequestHead request, Response response) {
    headers.forEach(response.getHeaders()::add);
    return body.prepare(request, response, cachePolicy);
  }
}
