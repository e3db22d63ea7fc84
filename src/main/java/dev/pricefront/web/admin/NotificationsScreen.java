package dev.pricefront.web.admin;

import dev.pricefront.orders.notify.Notifier;
import dev.pricefront.orders.notify.Outbox;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen;
import dev.pricefront.web.http.HttpExchange;
import java.util.ArrayList;
import java.util.List;

/** The admin's view of the outbox. */
public record NotificationsScreen(AdminRouter admin, Outbox outbox, Notifier notifier) {
  private static final String PATH = "/admin/notifications";

  public void add() {
    admin.get(PATH, this::show);
    admin.post(
        PATH + "/{id}/replay",
        exchange -> {
          notifier.replay(exchange.pathPart("id").orElseThrow());
          exchange.redirect(PATH);
        });
  }

  static Block table(List<Outbox.Message> messages) {
    var rows =
        messages.stream()
            .map(
                message ->
                    List.of(
                        Cell.of(AdminFormat.time(message.createdAt())),
                        Cell.of(message.type()).remarking(message.id()),
                        OrdersScreen.link(message.orderId()),
                        state(message),
                        Cell.button("Replay", PATH + "/" + message.id() + "/replay")))
            .toList();
    return new Block.Table(
        "Notifications", List.of("Time", "Type", "Order", "State", "Action"), rows);
  }

  private void show(HttpExchange exchange) {
    var mode = admin.mode(exchange);
    var blocks = new ArrayList<>(mode.note());
    if (!notifier.isConfigured()) {
      blocks.add(
          new Block.Note(
              Tone.WARN, "Notifications wait here until NOTIFY_URL and NOTIFY_SECRET are set."));
    }
    blocks.add(table(outbox.recent(mode.live(), 200)));
    blocks.addAll(mode.toggle(PATH));
    admin.show(
        exchange,
        200,
        PATH,
        "Notifications",
        List.of(new Screen.Panel("Undelivered first", blocks)));
  }

  private static Cell state(Outbox.Message message) {
    if (message.delivered()) {
      return Cell.of("delivered").toned(Tone.GOOD);
    }
    var tried =
        message.attempts() == 0 ? "" : message.attempts() + " tried: " + message.lastError();
    return message.dueAt().isPresent()
        ? Cell.of("waiting").toned(Tone.WARN).remarking(tried)
        : Cell.of("given up").toned(Tone.BAD).remarking(tried);
  }
}
