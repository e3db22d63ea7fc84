package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import com.stripe.model.Price;
import com.stripe.param.PriceListParams;
import com.stripe.param.PriceRetrieveParams;
import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.feed.PriceSource;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Reads the Prices and coupons of {@code pricing.yml} from Stripe, in as few requests as it can.
 */
public final class StripePrices implements PriceSource {
  private static final int KEYS_PER_LIST = 10;

  private final StripeAccount stripe;
  private final Clock clock;
  private final AtomicInteger reads = new AtomicInteger();

  /** Prices as they were read with their tiers, by id. A currency's tiers never change. */
  private final Map<String, Price> withTiers = new ConcurrentHashMap<>();

  public StripePrices(StripeAccount stripe, Clock clock) {
    this.stripe = stripe;
    this.clock = clock;
  }

  @Override
  public PriceList fetch(ProductDefinitions products) {
    var pricing = products.pricing();
    var readsBefore = reads.get();
    var found = find(pricing.wishes());
    var problems = new Problems();
    var prices = new HashMap<String, ListedPrice>();
    for (var slot : pricing.slots()) {
      var wish = slot.wish();
      var price = found.get(wish.reference());
      var objection =
          price == null
              ? Optional.of("is missing from Stripe (" + stripe.mode() + " mode)")
              : PriceMapper.objectionToSelling(price, slot.isMetered());
      if (objection.isPresent()) {
        var mend =
            wish instanceof Wish.Amounts
                ? "Run \"apply\"."
                : "Name another active Price of an active Product.";
        problems.error(
            wish.place(), "The Price " + wish.reference() + " " + objection.get() + ". " + mend);
      } else {
        prices.put(wish.reference(), PriceMapper.listed(requireNonNull(price)));
      }
    }
    problems.throwIfErrors();

    var wanted = StripeCoupons.wanted(pricing, prices);
    var held = new StripeCoupons(stripe).find(wanted, reads::incrementAndGet);
    var regional = new HashMap<Integer, String>();
    var offers = new HashSet<String>();
    for (var spec : wanted) {
      var coupon = held.get(spec.id());
      if (coupon == null || !StripeCoupons.gives(coupon, spec)) {
        continue;
      }
      if (spec.kind() == CouponSpec.Kind.REGIONAL) {
        regional.put(spec.percent(), spec.id());
      } else {
        offers.add(spec.id());
      }
    }
    return new PriceList(prices, regional, offers, clock.instant(), reads.get() - readsBefore);
  }

  /** By reference. Archived Prices are found too, as they keep their lookup keys. */
  Map<String, Price> find(List<? extends Wish> wishes) {
    var found = new HashMap<String, Price>();
    var keys = new LinkedHashSet<String>();
    for (var wish : wishes) {
      var reference = wish.reference();
      if (keys.add(reference)
          && wish instanceof Wish.Existing
          && reference.matches("(price|plan)_\\w+")) {
        retrieve(reference, List.of()).ifPresent(price -> found.put(reference, price));
      }
    }
    for (var active : List.of(true, false)) {
      keys.removeAll(found.keySet());
      byKeys(List.copyOf(keys), active, List.of())
          .forEach(price -> found.put(price.getLookupKey(), price));
    }
    addTiers(
        found.values().stream()
            .filter(price -> PriceMapper.isTiered(price) && price.getActive())
            .toList());
    return found;
  }

  List<Price> activeOf(String productId) {
    return list(
        Permission.READ_PRICES, PriceListParams.builder().setProduct(productId).setActive(true));
  }

  /** Tiers come only when expanded, currency by currency, so they take a second read. */
  private void addTiers(List<Price> prices) {
    prices.stream()
        .filter(price -> !hasKnownTiers(price))
        .collect(groupingBy(StripePrices::tierPaths))
        .forEach(
            (paths, alike) -> {
              var keys =
                  alike.stream()
                      .map(Price::getLookupKey)
                      .filter(Objects::nonNull)
                      .distinct()
                      .toList();
              byKeys(keys, true, paths).forEach(price -> withTiers.put(price.getId(), price));
              alike.stream()
                  .filter(price -> !hasKnownTiers(price))
                  .forEach(
                      price ->
                          retrieve(price.getId(), paths)
                              .ifPresent(full -> withTiers.put(full.getId(), full)));
            });
    for (var price : prices.stream().filter(this::hasKnownTiers).toList()) {
      var full = requireNonNull(withTiers.get(price.getId()));
      price.setTiers(full.getTiers());
      options(price)
          .forEach(
              (code, option) ->
                  Optional.ofNullable(options(full).get(code))
                      .ifPresent(o -> option.setTiers(o.getTiers())));
    }
  }

  private boolean hasKnownTiers(Price price) {
    var full = withTiers.get(price.getId());
    return full != null && tierPaths(full).equals(tierPaths(price));
  }

  private static List<String> tierPaths(Price price) {
    var others =
        options(price).keySet().stream().filter(code -> !code.equals(price.getCurrency())).sorted();
    return Stream.concat(
            Stream.of("tiers"), others.map(code -> "currency_options." + code + ".tiers"))
        .toList();
  }

  private static Map<String, Price.CurrencyOption> options(Price price) {
    return requireNonNullElse(price.getCurrencyOptions(), Map.of());
  }

  private Optional<Price> retrieve(String id, List<String> more) {
    return expanding(
        "",
        more,
        (needed, expand) ->
            stripe.find(
                needed,
                api ->
                    api.prices()
                        .retrieve(id, PriceRetrieveParams.builder().addAllExpand(expand).build())));
  }

  private List<Price> byKeys(List<String> keys, boolean active, List<String> more) {
    var prices = new ArrayList<Price>();
    for (var from = 0; from < keys.size(); from += KEYS_PER_LIST) {
      var batch = keys.subList(from, Math.min(from + KEYS_PER_LIST, keys.size()));
      prices.addAll(
          expanding(
              "data.",
              more,
              (needed, expand) ->
                  list(
                      needed,
                      PriceListParams.builder()
                          .addAllLookupKey(batch)
                          .setActive(active)
                          .addAllExpand(expand))));
    }
    return prices;
  }

  private List<Price> list(Permission needed, PriceListParams.Builder filter) {
    var params = filter.setLimit(100L).build();
    return stripe.call(needed, api -> StripeAccount.all(api.prices().list(params)));
  }

  /**
   * Reads with each Price's Product, which costs no further read. A key that may not read Products
   * still gets the Prices.
   */
  private <T> T expanding(
      String prefix, List<String> more, BiFunction<Permission, List<String>, T> read) {
    var paths =
        Stream.concat(Stream.of("currency_options"), more.stream())
            .map(path -> prefix + path)
            .toList();
    try {
      reads.incrementAndGet();
      return read.apply(
          Permission.READ_PRODUCTS,
          Stream.concat(paths.stream(), Stream.of(prefix + "product")).toList());
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      reads.incrementAndGet();
      return read.apply(Permission.READ_PRICES, paths);
    }
  }
}
