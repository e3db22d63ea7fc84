package dev.pricefront.gateway.stripe.importing;

import static java.util.Objects.requireNonNull;

import com.stripe.model.Price;
import com.stripe.model.Product;
import dev.pricefront.gateway.stripe.prices.AccountPrices;
import dev.pricefront.gateway.stripe.prices.ProductIds;
import dev.pricefront.gateway.stripe.prices.StripeRules;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.PriceSlot;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Sets aside the Products and Prices that cannot or should not be on a pricing page. */
final class ImportFilter {
  /** Narrow, because "Test Runner Pro" may be what the seller sells. */
  private static final Pattern TEST_NAME =
      Pattern.compile(
          "(?i)(my ?)?(test|testing|dummy)( (product|plan|price|item))?[ #\\d]*|myproduct"
              + "|.*([(\\[](test|old|legacy|deprecated)[)\\]]|\\bdo not use\\b).*");

  private final Set<String> wanted;
  private final Omissions omissions;

  /** {@code wanted}: the ids of the only Products to take. If empty, any may be taken. */
  ImportFilter(Set<String> wanted, Omissions omissions) {
    this.wanted = wanted;
    this.omissions = omissions;
  }

  /** Those of the Product's Prices that a page can show, in the order given. */
  List<PriceCandidate> candidates(Product product, List<Price> prices) {
    var objection = objection(product, prices);
    if (objection.isPresent()) {
      omissions.add(product, objection.get());
      return List.of();
    }
    var candidates = new ArrayList<PriceCandidate>();
    for (var price : prices) {
      objection(price, prices)
          .ifPresentOrElse(
              reason -> omissions.add(product, price, reason),
              () ->
                  candidates.add(
                      new PriceCandidate(
                          price,
                          reference(price).orElseThrow(),
                          home(price).orElseThrow(),
                          AccountPrices.listed(price))));
    }
    return candidates;
  }

  private Optional<String> objection(Product product, List<Price> prices) {
    var takeIt = " To import it, name it with --product";
    if (!wanted.isEmpty() && !wanted.contains(product.getId())) {
      return Optional.of("is not named with --product");
    }
    if (!product.getActive()) {
      return Optional.of("is archived");
    }
    if (prices.stream().noneMatch(Price::getActive)) {
      return Optional.of("has no active Price");
    }
    if (!wanted.isEmpty()) {
      return Optional.empty();
    }
    if (TEST_NAME.matcher(CopyText.plain(product.getName())).matches()) {
      return Optional.of("has the name of a test or a retired offer." + takeIt);
    }
    if (Boolean.TRUE.equals(product.getShippable())) {
      return Optional.of("is shipped, and the checkout asks for no delivery address." + takeIt);
    }
    var isAddon =
        prices.stream()
            .flatMap(price -> ProductIds.productOf(price).stream())
            .anyMatch(made -> made.kind() == PriceSlot.Kind.ADDON);
    return isAddon ? Optional.of("is an add-on. List it under addons") : Optional.empty();
  }

  private static Optional<String> objection(Price price, List<Price> all) {
    var general = AccountPrices.objection(price);
    if (general.isPresent()) {
      return general;
    }
    var home = home(price).orElse(null);
    if (home == null) {
      return Optional.of("is in " + price.getCurrency() + ", which Stripe no longer takes");
    }
    if (reference(price).isEmpty()) {
      return Optional.of(
          "has an id that pricing.yml cannot name. Give it a lookup key such as pro_month");
    }
    if (AccountPrices.isMetered(price)) {
      return Optional.empty();
    }
    var listed = AccountPrices.listed(price);
    var tariff = requireNonNull(listed.options().get(home)).tariff();
    if (tariff.tiers().stream().allMatch(Tariff.Tier::isFree)) {
      return listed.interval().recurs()
              && all.stream().anyMatch(other -> other.getActive() && AccountPrices.isMetered(other))
          ? Optional.empty()
          : Optional.of(
              "costs nothing. Add a plan with \"kind: free\" and the url of your sign-up");
    }
    var one = tariff.cost(1);
    var tooSmall =
        one.minor() > 0
            && AmountsText.check(
                    List.of(Tariff.perUnit(one.major(), home)), listed.interval(), false)
                .hasErrors();
    return tooSmall
        ? Optional.of("costs " + one + " for one, which is less than Stripe can charge")
        : Optional.empty();
  }

  private static Optional<Currency> home(Price price) {
    return Currencies.find(price.getCurrency()).filter(StripeRules::canCharge);
  }

  /**
   * A lookup key is preferred: it is the same in test and live mode, follows a change of price, and
   * is read ten to a request. One that YAML would not take as plain text is passed over.
   */
  private static Optional<String> reference(Price price) {
    return Optional.ofNullable(price.getLookupKey())
        .filter(key -> key.matches("(?!null$)[A-Za-z][\\w.-]*"))
        .or(() -> Optional.of(price.getId()).filter(id -> id.matches("(price|plan)_\\w+")));
  }
}
