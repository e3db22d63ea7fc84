package dev.pricefront.gateway.stripe.importing;

import com.stripe.model.Price;
import com.stripe.model.Product;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the import leaves out, by Product, with the reason for each. */
final class Omissions {
  private final Map<String, List<String>> byProduct = new LinkedHashMap<>();

  /** {@code reason} continues a sentence whose subject is the Product or the Price. */
  void add(Product product, String reason) {
    of(product).add("The Product " + reason + ".");
  }

  void add(Product product, Price price, String reason) {
    var nickname = CopyText.plain(price.getNickname());
    of(product)
        .add(price.getId() + (nickname.isEmpty() ? " " : " (" + nickname + ") ") + reason + ".");
  }

  List<String> lines() {
    var lines = new ArrayList<String>();
    byProduct.forEach(
        (product, reasons) -> {
          lines.add(product);
          reasons.forEach(reason -> lines.add("  " + reason));
        });
    return lines;
  }

  private List<String> of(Product product) {
    return byProduct.computeIfAbsent(
        CopyText.plain(product.getName()) + " (" + product.getId() + ")",
        name -> new ArrayList<>());
  }
}
