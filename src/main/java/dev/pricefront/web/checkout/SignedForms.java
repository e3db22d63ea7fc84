package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.account.AccountLookup;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.account.SignedLink;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.render.PageRenderer;
import dev.pricefront.web.security.SecurityPolicy;
import dev.pricefront.web.view.Notice;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets a form through only with a valid token, and sends the pages that answer such a form. */
public record SignedForms(
    LinkSigner signer, AccountLookup accounts, NoticePages notices, SecurityPolicy security) {
  private static final Logger log = LoggerFactory.getLogger(SignedForms.class);

  /** For a route that only signed pages post to. */
  BiConsumer<HttpExchange, Map<String, String>> guarding(
      CheckoutFlow flow, Consumer<SignedRequest> handler) {
    return (exchange, fields) -> {
      var request = flow.read(exchange, fields, Optional.ofNullable(fields.get("lang")));
      verify(request, fields).ifPresent(link -> handle(request, fields, link, handler));
    };
  }

  /** Empty if the token is not valid, in which case the request has been answered. */
  Optional<SignedLink> verify(CheckoutRequest request, Map<String, String> fields) {
    var link = signer.verify(fields.getOrDefault(SignedLink.PARAMETER, ""));
    if (link.isEmpty()) {
      send(
          request,
          403,
          "notice",
          wording -> notices.withBackLink(notice("neutral", "expired", wording), wording));
    }
    return link;
  }

  /** The handler must have changed nothing if it throws. */
  void handle(
      CheckoutRequest request,
      Map<String, String> fields,
      SignedLink link,
      Consumer<SignedRequest> handler) {
    try {
      handler.accept(new SignedRequest(request, fields, link, accounts.read(link.buyer())));
    } catch (GatewayException | StorageException e) {
      log.warn("A subscriber's request failed: {}", e.getMessage());
      var isRefusal = e instanceof GatewayException failure && failure.isRefusal();
      tell(request, link, isRefusal ? 502 : 503, isRefusal ? "refused" : "unavailable");
    }
  }

  /** From the copy keys {@code ui.account.<name>.*}, with a link back to the signed page. */
  void tell(SignedRequest signed, int status, String name) {
    tell(signed.request(), signed.link(), status, name);
  }

  private void tell(CheckoutRequest request, SignedLink link, int status, String name) {
    var tone = status == 409 ? "neutral" : "bad";
    send(
        request,
        status,
        "notice",
        wording ->
            notice(tone, name, wording).leadingTo(pageOf(request, link), wording.text("ui.back")));
  }

  void send(CheckoutRequest request, int status, String template, Function<Wording, ?> view) {
    security.protectToken(request.exchange());
    request
        .exchange()
        .send(
            status,
            request.snapshot().withToken(template, request.visitor(), view),
            CachePolicy.NEVER);
  }

  /** The signed page, as it opens. */
  static String pageOf(CheckoutRequest request, SignedLink link) {
    return request.exchange().base().to(pagePath(request.language(), link.token()));
  }

  static String pagePath(Locale language, String token) {
    return Urls.withQuery(
        "/" + language.toLanguageTag() + "/" + PageRenderer.PRICING,
        Map.of(SignedLink.PARAMETER, token));
  }

  private static Notice notice(String tone, String name, Wording wording) {
    return Notice.of(tone, "account." + name, Map.of(), wording);
  }
}
