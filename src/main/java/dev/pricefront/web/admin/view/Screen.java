package dev.pricefront.web.admin.view;

import dev.pricefront.web.view.Link;
import java.util.List;

/**
 * One page of the admin: a title, and panels made of a few kinds of {@link Block}.
 *
 * @param mode whether the site is a demo, in test mode or live, in words
 * @param section the path of the menu entry that it belongs under
 */
public record Screen(
    String site,
    String mode,
    boolean isLive,
    List<String> warnings,
    String section,
    String title,
    List<Panel> panels) {
  private static final List<Link> MENU =
      List.of(
          link("/admin", "Site"),
          link("/admin/edit", "Edit"),
          link("/admin/preview", "Preview"),
          link("/admin/orders", "Orders"),
          link("/admin/subscriptions", "Subscriptions"),
          link("/admin/revenue", "Revenue"),
          link("/admin/notifications", "Notifications"),
          link("/admin/rates", "Rates"));

  public record Panel(String title, List<Block> blocks) {
    public static Panel of(String title, Block... blocks) {
      return new Panel(title, List.of(blocks));
    }
  }

  public List<Link> menu() {
    return MENU;
  }

  private static Link link(String url, String label) {
    return new Link("", label, url, false);
  }
}
