package dev.pricefront.orders.store;

import dev.pricefront.orders.Order;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/**
 * Removes a buyer's address, ref and Customer id from their orders, in both modes, and stops them
 * from being fetched again. Amounts and countries stay.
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
    Stream.of("id = ?", "buyer_ref = ?", "buyer_customer = ?", "lower(buyer_email) = lower(?)")
        .forEach(where -> waiting.addAll(find(handle, where, who)));
    var erased = new HashSet<String>();
    var refs = new TreeSet<String>();
    while (!waiting.isEmpty()) {
      var order = waiting.remove();
      var buyer = order.buyer();
      if (erased.add(order.id())) {
        handle.execute(
            "UPDATE orders SET buyer_ref = '', buyer_email = '', buyer_customer = '', erased = 1, version = version + 1 WHERE id = ?",
            order.id());
        waiting.addAll(find(handle, "buyer_customer = ?", buyer.customer()));
        waiting.addAll(find(handle, "lower(buyer_email) = lower(?)", buyer.email()));
        if (refs.add(buyer.ref())) {
          find(handle, "buyer_ref = ?", buyer.ref()).stream()
              .filter(
                  other -> other.buyer().email().isEmpty() && other.buyer().customer().isEmpty())
              .forEach(waiting::add);
        }
      }
    }
    refs.removeIf(ref -> find(handle, "buyer_ref = ? LIMIT 1", ref).isEmpty());
    return new Erasure(erased.size(), refs);
  }

  private static List<Order> find(Handle handle, String where, String value) {
    return value.isEmpty()
        ? List.of()
        : handle
            .select("SELECT * FROM orders WHERE " + where, value)
            .map(Row.to(OrderStore::order))
            .list();
  }
}
