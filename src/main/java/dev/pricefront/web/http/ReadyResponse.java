package dev.pricefront.web.http;

import java.util.List;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.server.Response;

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

  /** Sets the headers, and returns the bytes to send. */
  public byte[] prepare(RequestHead request, Response response) {
    headers.forEach(response.getHeaders()::add);
    return body.prepare(request, response, cachePolicy);
  }
}
