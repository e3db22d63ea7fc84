package dev.pricefront.orders.settlement;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.Status;
import dev.pricefront.orders.ledger.Ledger;
import dev.pricefront.orders.ledger.Valuation;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.spi.Standing;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one routine behind webhooks, the return page and the sweep: ask the gateway what happened,
 * and record it once. It can run any number of times, at once, in any order.
 */
public final class Recorder {
  private static final Logger log = LoggerFactory.getLogger(Recorder.class);
  private static final int ATTEMPTS = 4;

  private final Database database;
  private final OrderStore orders;
  private final Gateways gateways;
  private final Valuation valuation;
  private final Supplier<Catalog> catalog;
  private final Runnable afterChange;
  private final Clock clock;

  public Recorder(
      Database database,
      Gateways gateways,
      Valuation valuation,
      Supplier<Catalog> catalog,
      Runnable afterChange,
      Clock clock) {
    this.database = database;
    this.orders = new OrderStore(database);
    this.gateways = gateways;
    this.valuation = valuation;
    this.catalog = catalog;
    this.afterChange = afterChange;
    this.clock = clock;
  }

  /** Never throws for the gateway's sake: an order that cannot be asked about becomes unknown. */
  @CanIgnoreReturnValue
  public OrderDetails settle(String orderId) {
    try {
      return settle(orderId, payment -> true);
    } catch (GatewayException e) {
      log.warn("Order {} could not be asked about: {}", orderId, e.getMessage());
      return orders.file(orderId).orElseThrow();
    }
  }

  /** Throws {@link GatewayException} if the gateway gives no answer. */
  @CanIgnoreReturnValue
  public OrderDetails settle(String orderId, Predicate<Payment> examine) {
    for (var attempt = 0; attempt < ATTEMPTS; attempt++) {
      var file = orders.file(orderId).orElseThrow();
      if (!gateways.canReach(file.order())) {
        return file;
      }
      if (file.order().reference().isEmpty()) {
        orders.failIfNeverOpened(orderId);
        return orders.file(orderId).orElseThrow();
      }
      var handles = new HashSet<>(file.books().unsettled());
      file.books().payments().stream()
          .filter(examine)
          .forEach(payment -> handles.add(payment.handle()));
      var standing = ask(new Gateway.Inquiry(file.order(), file.books(), handles));
      var rates =
          valuation.ratesFor(
              standing.receipts().stream()
                  .filter(r -> file.books().payment(Payment.idOf(file.order(), r.key())).isEmpty())
                  .toList());
      // If the order changed while we were asking, the answer may be the older one of two.
      var recorded =
          database.transaction(
              handle -> {
                var posting = new Posting(handle, orderId, catalog.get(), clock.instant());
                if (posting.order().version() != file.order().version()) {
                  return Optional.<OrderDetails>empty();
                }
                posting.apply(standing, handles);
                return Optional.of(finish(posting, rates));
              });
      if (recorded.isPresent()) {
        afterChange.run();
        return recorded.get();
      }
    }
    throw GatewayException.unanswered(
        "Order " + orderId + " kept changing while it was asked about.");
  }

  public void acceptFlag(String orderId) {
    post(orderId, Posting::acceptFlag);
  }

  /** A change that needs no question to the gateway. */
  @CanIgnoreReturnValue
  OrderDetails post(String orderId, Consumer<Posting> change) {
    var file =
        database.transaction(
            handle -> {
              var posting = new Posting(handle, orderId, catalog.get(), clock.instant());
              change.accept(posting);
              return finish(posting, valuation.ratesFor(List.of()));
            });
    afterChange.run();
    return file;
  }

  private Standing ask(Gateway.Inquiry inquiry) {
    try {
      return gateways.get(inquiry.order().gateway()).inspect(inquiry);
    } catch (GatewayException e) {
      post(inquiry.order().id(), posting -> posting.stall(Status.UNKNOWN));
      throw e;
    }
  }

  private OrderDetails finish(Posting posting, Ledger.DayRates rates) {
    var watched =
        gateways
            .find(posting.order().gateway())
            .filter(gateway -> !gateway.listsSignals())
            .isPresent();
    return posting.finish(valuation.reporting(), rates, watched);
  }
}
