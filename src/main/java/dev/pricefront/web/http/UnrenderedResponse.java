package dev.pricefront.web.http;

import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpField;

/** A response whose body has yet to be rendered. */
public record UnrenderedResponse(
    Supplier<ResponseBody> body, CachePolicy cachePolicy, List<HttpField> headers)
    implements FastResponse {
  @Override
  public ReadyResponse render() {
    return new ReadyResponse(body.get(), cachePolicy, headers);
  }
}
