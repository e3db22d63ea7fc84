package dev.pricefront.gateway.stripe;

import com.stripe.exception.CardException;
import com.stripe.model.Invoice;
import com.stripe.model.InvoiceLineItem;
import com.stripe.net.RequestOptions;
import com.stripe.param.InvoiceCreatePreviewParams;
import com.stripe.param.SubscriptionListParams;
import com.stripe.param.SubscriptionRetrieveParams;
import com.stripe.param.SubscriptionUpdateParams;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.orders.LiveSubscription;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.SelfService;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a subscriber's subscriptions, and changes them in Stripe's portal or through its API. */
final class StripeSelfService implements SelfService {
  private final StripeAccount stripe;
  private final PortalSessions portal;

  StripeSelfService(StripeAccount stripe) {
    this.stripe = stripe;
    this.portal = new PortalSessions(stripe);
  }

  @Override
  public Optional<LiveSubscription> find(String subscriptionId) {
    var params = SubscriptionRetrieveParams.builder().addExpand("discounts").build();
    return stripe
        .find(
            Permission.READ_SUBSCRIPTIONS,
            api -> api.subscriptions().retrieve(subscriptionId, params))
        .map(SubscriptionMapper::live);
  }

  @Override
  public List<LiveSubscription> allOf(String customer) {
    var params =
        SubscriptionListParams.builder()
            .setCustomer(customer)
            .setStatus(SubscriptionListParams.Status.ALL)
            .setLimit(100L)
            .addExpand("data.discounts")
            .build();
    try {
      return stripe
          .call(Permission.READ_SUBSCRIPTIONS, api -> api.subscriptions().list(params))
          .getData()
          .stream()
          .map(SubscriptionMapper::live)
          .toList();
    } catch (GatewayException e) {
      if (e.parameter().equals("customer")) {
        return List.of();
      }
      throw e;
    }
  }

  @Override
  public URI portalHome(String customer, Visit visit) {
    return portal.home(customer, visit);
  }

  @Override
  public URI portalToCancel(LiveSubscription subscription, Visit visit) {
    return portal.toCancel(subscription, visit);
  }

  @Override
  public Optional<URI> portalToConfirm(Change change, Catalog catalog, Visit visit) {
    return portal.toConfirm(change, catalog, visit);
  }

  @Override
  public Proration preview(Change change) {
    var params =
        InvoiceCreatePreviewParams.builder()
            .setSubscription(change.subscription().id())
            .putExtraParam("subscription_details", details(change))
            .build();
    var invoice =
        stripe.call(Permission.PREVIEW_INVOICES, api -> api.invoices().createPreview(params));
    if (isRenewal(invoice, change.subscription())) {
      return Proration.none(change.subscription().currency());
    }
    var lines = invoice.getLines();
    // The credit for unused time is the sum of the negative lines. If Stripe sent only some lines,
    // it is not shown apart from the total.
    var unused =
        Boolean.TRUE.equals(lines.getHasMore())
            ? 0
            : lines.getData().stream()
                .mapToLong(InvoiceLineItem::getAmount)
                .filter(amount -> amount < 0)
                .sum();
    var addedTax =
        Stream.ofNullable(invoice.getTotalTaxes())
            .flatMap(List::stream)
            .filter(tax -> "exclusive".equals(tax.getTaxBehavior()))
            .mapToLong(Invoice.TotalTax::getAmount)
            .sum();
    var code = invoice.getCurrency();
    return new Proration(
        StripeUnits.money(unused, code),
        StripeUnits.money(addedTax, code),
        StripeUnits.money(invoice.getTotal(), code),
        StripeUnits.money(invoice.getAmountDue(), code));
  }

  @Override
  public boolean make(Change change, String idempotencyKey) {
    var params =
        SubscriptionUpdateParams.builder()
            .setPaymentBehavior(SubscriptionUpdateParams.PaymentBehavior.ERROR_IF_INCOMPLETE)
            .putAllExtraParam(details(change))
            .build();
    var once = RequestOptions.builder().setIdempotencyKey(idempotencyKey).build();
    return stripe.call(
        Permission.WRITE_SUBSCRIPTIONS,
        api -> {
          try {
            api.subscriptions().update(change.subscription().id(), params, once);
            return true;
          } catch (CardException e) {
            return false;
          }
        });
  }

  /** Where a change causes no invoice, as in a trial, Stripe previews the next period's. */
  private static boolean isRenewal(Invoice invoice, LiveSubscription subscription) {
    var periodEnd = subscription.report().periodEnd().orElse(Instant.MAX).getEpochSecond();
    return invoice.getLines().getData().stream()
        .anyMatch(line -> line.getPeriod() != null && line.getPeriod().getStart() >= periodEnd);
  }

  /** The preview and the change get the same parameters, so that their amounts agree. */
  private static Map<String, Object> details(Change change) {
    return Map.of(
        "items", change.items().stream().map(PortalSessions::item).toList(),
        "proration_behavior", "always_invoice",
        "proration_date", change.at().getEpochSecond());
  }
}
