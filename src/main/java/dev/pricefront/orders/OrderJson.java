package dev.pricefront.orders;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders as the API and notifications give them. */
public final class OrderJson {
  private OrderJson() {}

  public static ObjectNode of(Order order) {
    return withBuyer(impersonal(order), order.buyer());
  }

  public static ObjectNode of(OrderDetails details) {
    var json = of(details.order());
    var history = details.history();
    json.putArray("payments")
        .addAll(
            history.payments().stream()
                .map(p -> of(p).put("refunded", history.refunded(p).decimal()))
                .toList());
    for (var kind : Reversal.Kind.values()) {
      json.putArray(EnumNames.of(kind) + "s")
          .addAll(
              history.reversals().stream()
                  .filter(r -> r.kind() == kind)
                  .map(OrderJson::of)
                  .toList());
    }
    return json;
  }

  public static ObjectNode of(Subscription subscription, Order order) {
    return withBuyer(impersonal(subscription, order), order.buyer());
  }

  public static ObjectNode of(Reversal reversal) {
    return amount(reversal.id(), reversal.amount())
        .put("status", statusOf(reversal))
        .put("payment", reversal.paymentId());
  }

  /** A dispute's status is from the seller's side: "lost" means that the buyer got the money. */
  public static String statusOf(Reversal reversal) {
    if (reversal.kind() == Reversal.Kind.REFUND) {
      return EnumNames.of(reversal.state());
    }
    return switch (reversal.state()) {
      case UNKNOWN -> "inquiry";
      case PENDING -> "open";
      case SUCCEEDED -> "lost";
      case FAILED -> "won";
      case PREVENTED -> "prevented";
    };
  }

  public static ObjectNode of(Payment payment) {
    return amount(payment.id(), payment.amount()).put("paid_at", payment.paidAt().toString());
  }

  public static ObjectNode impersonal(Order order) {
    var shown = order.shown();
    var json =
        amount(order.id(), order.total())
            .put("status", order.status().toString())
            .put("plan", shown.plan())
            .put("interval", shown.interval().toString())
            .put("quantity", shown.quantity())
            .put("price", shown.priceId())
            .put("discount_percent", shown.discount())
            .put("trial_days", shown.trialDays())
            .put("country", orNull(shown.country()))
            .put("language", shown.language().toLanguageTag())
            .put("livemode", order.livemode())
            .put("gateway", order.gateway())
            .put("gateway_reference", order.reference().orElse(null))
            .put("subscription", orNull(order.subscription()))
            .put("flag", orNull(order.flag()))
            .put("created_at", order.createdAt().toString())
            .put("step", orNull(OrderLine.stepOf(shown.lines(), shown.priceId())));
    json.set("coupon", shown.coupon().map(OrderJson::coupon).orElse(null));
    json.set("quote", order.quote().map(OrderJson::quote).orElse(null));
    return withLines(json, shown.lines());
  }

  public static ObjectNode impersonal(Subscription subscription, Order order) {
    var json =
        Json.object()
            .put("id", subscription.id())
            .put("order", order.id())
            .put("status", subscription.status())
            .put("access", subscription.hasAccess())
            .put("plan", orNull(subscription.item().plan()))
            .put("interval", subscription.item().interval())
            .put("quantity", subscription.item().quantity())
            .put("price", subscription.item().priceId())
            .put("currency", order.total().code())
            .put("current_period_end", subscription.periodEnd().map(Instant::toString).orElse(null))
            .put("cancel_at", subscription.cancelAt().map(Instant::toString).orElse(null))
            .put("livemode", order.livemode())
            .put("version", subscription.version())
            .put(
                "step",
                orNull(OrderLine.stepOf(subscription.lines(), subscription.item().priceId())));
    return withLines(json, subscription.lines());
  }

  @CanIgnoreReturnValue
  public static ObjectNode withBuyer(ObjectNode order, Buyer buyer) {
    return order
        .put("ref", orNull(buyer.ref()))
        .put("email", orNull(buyer.email()))
        .put("customer", orNull(buyer.customer()))
        .set("campaign", Json.tree(buyer.campaign().tags()));
  }

  public static ObjectNode amount(String id, Money amount) {
    return Json.object()
        .put("id", id)
        .put("amount", amount.decimal())
        .put("currency", amount.code());
  }

  public static ObjectNode of(OrderLine line) {
    var json =
        Json.object()
            .put("kind", line.kindName())
            .put("id", orNull(line.id()))
            .put("step", orNull(line.step()))
            .put("price", line.priceId())
            .put("interval", line.interval())
            .put("quantity", line.isUsage() ? null : Integer.valueOf(line.quantity()));
    line.amount()
        .ifPresent(amount -> json.put("amount", amount.decimal()).put("currency", amount.code()));
    return json;
  }

  public static ObjectNode coupon(Order.Coupon coupon) {
    return Json.object()
        .put("id", coupon.id())
        .put("kind", coupon.kind())
        .put("sale", orNull(coupon.sale()))
        .put("duration", coupon.duration());
  }

  @CanIgnoreReturnValue
  private static ObjectNode withLines(ObjectNode json, List<OrderLine> lines) {
    json.putArray("lines").addAll(lines.stream().map(OrderJson::of).toList());
    return json;
  }

  private static ObjectNode quote(Quote quote) {
    var cart = quote.cart();
    var json =
        Json.object()
            .put("id", quote.id())
            .put("gateway", quote.gateway())
            .put("amount", quote.total().decimal())
            .put("currency", quote.total().code())
            .put("base_amount", quote.base().decimal())
            .put("base_currency", quote.base().code())
            .put("plan", cart.plan())
            .put("price", cart.priceId())
            .put("quantity", quote.quantity())
            .put("base_unit_amount", cart.amount())
            .put("discount_percent", Integer.parseInt(cart.discount()))
            .put("language", quote.language().toLanguageTag())
            .put("expires_at", quote.expiresAt().toString());
    quote.conversion().ifPresent(conversion -> addConversion(json, conversion));
    return json;
  }

  private static void addConversion(ObjectNode json, Quote.Conversion conversion) {
    var rate = conversion.rate();
    json.put("rate", rate.value().toPlainString())
        .put("rate_source", rate.source())
        .put("rate_date", rate.date().toString());
    conversion.market().ifPresent(market -> json.put("market_rate", market.toPlainString()));
    conversion.markup().ifPresent(markup -> json.put("markup_percent", markup.toPlainString()));
    conversion.gatewayQuote().ifPresent(id -> json.put("gateway_quote", id));
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
