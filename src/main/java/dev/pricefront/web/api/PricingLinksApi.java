package dev.pricefront.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.account.SignedLink;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.web.http.ApiFields;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.security.ApiKey;
import java.net.URI;
import java.util.Map;
import java.util.Optional;

/** {@code POST /api/pricing-links}: the pricing page for one signed-in user. */
public record PricingLinksApi(LinkSigner signer, ApiKey apiKey, Deployment deployment) {
  /** The URL goes into the token, which must fit in both a query and a cookie. */
  private static final int MAX_RETURN_URL = 1000;

  public void addTo(Router routes) {
    routes.post("/api/pricing-links", apiKey.guarding(this::create));
  }

  private void create(HttpExchange exchange) {
    var fields = ApiFields.of(exchange, "ref", Buyer.ID, "customer", "email", "return_url");
    var buyer = BillingApi.buyer(fields);
    if ((buyer.ref() + buyer.customer() + buyer.email()).isEmpty()) {
      throw new HttpError(400, "Name the user: send ref, customer or email.");
    }
    var back =
        fields.get(
            "return_url",
            text ->
                text.getBytes(UTF_8).length > MAX_RETURN_URL
                    ? Optional.<URI>empty()
                    : Urls.web(text),
            "an http or https address of at most " + MAX_RETURN_URL + " bytes");
    var link = signer.sign(buyer, back);
    var url = Urls.withQuery(deployment.url() + "/", Map.of(SignedLink.PARAMETER, link.token()));
    exchange.sendJson(
        201,
        Json.object()
            .put("url", url)
            .put("token", link.token())
            .put("expires_at", link.expiresAt().toString()),
        CachePolicy.NEVER);
  }
}
