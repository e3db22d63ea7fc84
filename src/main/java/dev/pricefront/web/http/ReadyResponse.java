package dev.pricefront.web.http;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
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
    var content = prepare(request, response.getHeaders());
    if (content.isEmpty()) {
      response.setStatus(304);
    }
    return content.orElse(ResponseBody.NOTHING);
  }

  /** Adds the headers, and returns the bytes to send: nothing, if the answer is a 304. */
  public Optional<byte[]> prepare(RequestHead request, HttpFields.Mutable fields) {
    headers.forEach(fields::add);
    return body.prepare(request, fields, cachePolicy);
  }
}
