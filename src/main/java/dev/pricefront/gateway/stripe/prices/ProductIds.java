package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Price;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.PriceSlot;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The ids of the Products that {@code apply} makes. They are derived from {@code pricing.yml}, so a
 * retry cannot make a duplicate.
 */
public final class ProductIds {
  private static final String PLAN = "pricefront_";
  private static final String STEP = "pricefront-step_";
  private static final String ADDON = "pricefront-addon_";
  private static final String USAGE = "pricefront-usage_";

  /** The metadata of a Price that says what it is for, which outlasts its lookup key. */
  private static final String KIND_KEY = "pricefront_kind";

  private static final String ID_KEY = "pricefront_id";
  private static final String STEP_KEY = "pricefront_step";

  private ProductIds() {}

  static String of(PriceSlot.Product product) {
    var id =
        switch (product.kind()) {
          case PLAN ->
              product.step().isEmpty()
                  ? PLAN + product.id()
                  : STEP + product.id() + "_" + product.step();
          case ADDON -> ADDON + product.id();
          case USAGE -> USAGE + product.id();
        };
    return id.replace(".", "--");
  }

  static Map<String, String> metadata(PriceSlot.Product product) {
    var metadata =
        new HashMap<>(
            Map.of(
                KIND_KEY,
                EnumNames.of(product.kind()),
                ID_KEY,
                product.id(),
                STEP_KEY,
                product.step()));
    metadata.values().removeIf(String::isEmpty);
    return metadata;
  }

  /** What a Price is for, if {@code apply} made it or its plan's Product. */
  public static Optional<PriceSlot.Product> productOf(Price price) {
    var metadata = requireNonNullElse(price.getMetadata(), Map.<String, String>of());
    var product = requireNonNullElse(price.getProduct(), "");
    if (product.startsWith(PLAN)) {
      return Optional.of(
          new PriceSlot.Product(PriceSlot.Kind.PLAN, product.substring(PLAN.length()), ""));
    }
    return EnumNames.find(PriceSlot.Kind.class, metadata.getOrDefault(KIND_KEY, ""))
        .map(
            kind ->
                new PriceSlot.Product(
                    kind, metadata.getOrDefault(ID_KEY, ""), metadata.getOrDefault(STEP_KEY, "")));
  }
}
