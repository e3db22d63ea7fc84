package dev.pricefront.orders.store;

import dev.pricefront.orders.Order;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jdbi.v3.core.Handle;

/**
 * Removes a buyer's address, ref, Customer id, campaign tags and return addresses from their
 * orders, in both modes, and stops them from being fetched again. Amounts, countries and the
 * campaign's label stay.
 *
 * @param erased how many orders were changed
 * @param sharedRefs the buyer's refs that orders with another address or Customer still have. A ref
 *     proves nothing, so those may be someone else's, and are left for a person to decide.
 */
public record Erasure(int erased, Set<String> sharedRefs) {
  /** {@code who}: an e-mail address, ref, Customer id or order id. */
  public static Erasure of(String who, Database database) {
    var done = database.transaction(handle -> erase(handle, who));
    database.forgetDeleted();
    return done;
  }

  private static Erasure erase(Handle handle, String who) {
    var waiting = new ArrayDeque<Order>();
    OrderStore.find(handle, who).ifPresent(waiting::add);
    for (var key : BuyerKey.values()) {
      waiting.addAll(find(handle, key, who));
    }
    var erased = new HashSet<String>();
    var refs = new TreeSet<String>();
    while (!waiting.isEmpty()) {
      var order = waiting.remove();
      var buyer = order.buyer();
      if (erased.add(order.id())) {
        handle
            .createUpdate(
"""
UPDATE orders
SET buyer_ref = '', buyer_email = '', buyer_customer = '', erased = 1, version = version + 1,
    campaign = '', success_url = NULL, cancel_url = NULL
WHERE id = :id""")
            .bind("id", order.id())
            .execute();
        waiting.addAll(find(handle, BuyerKey.CUSTOMER, buyer.customer()));
        waiting.addAll(find(handle, BuyerKey.EMAIL, buyer.email()));
        if (refs.add(buyer.ref())) {
          find(handle, BuyerKey.REF, buyer.ref()).stream()
              .filter(
                  other -> other.buyer().email().isEmpty() && other.buyer().customer().isEmpty())
              .forEach(waiting::add);
        }
      }
    }
    refs.removeIf(ref -> find(handle, BuyerKey.REF, ref).isEmpty());
    return new Erasure(erased.size(), refs);
  }

  private static List<Order> find(Handle handle, BuyerKey key, String value) {
    if (value.isEmpty()) {
      return List.of();
    }
    return handle
        .createQuery("SELECT * FROM orders WHERE <sameBuyer>")
        .bind("value", value)
        .define("sameBuyer", key.condition())
        .map(Row.to(OrderStore::order))
        .list();
  }
}
