package dev.pricefront.gateway.stripe.importing;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.stripe.model.Product;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.money.Currencies;
import dev.pricefront.site.Interval;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Picks one of a Product's Prices for each term, and finds its twins in other currencies. */
final class PriceChooser {
  private final Product product;
  private final Currency currency;
  private final Omissions omissions;

  PriceChooser(Product product, Currency currency, Omissions omissions) {
    this.product = product;
    this.currency = currency;
    this.omissions = omissions;
  }

  /** {@code candidates}: newest first. Each one that is not chosen is noted as left out. */
  SortedMap<Interval, ChosenPrice> byTerm(List<PriceCandidate> candidates) {
    var choices = new TreeMap<Interval, ChosenPrice>();
    candidates.stream()
        .sorted(
            comparing(
                    (PriceCandidate one) -> !one.price().getId().equals(product.getDefaultPrice()))
                .thenComparing(one -> one.price().getLookupKey() == null))
        .collect(groupingBy(PriceCandidate::term, TreeMap::new, toList()))
        .forEach((term, rivals) -> choose(rivals).ifPresent(choice -> choices.put(term, choice)));
    return choices;
  }

  void leaveOut(PriceCandidate candidate, String reason) {
    omissions.add(product, candidate.price(), reason);
  }

  private Optional<ChosenPrice> choose(List<PriceCandidate> rivals) {
    var chosen = rivals.stream().filter(one -> one.has(currency)).findFirst().orElse(null);
    if (chosen == null) {
      rivals.forEach(
          one -> leaveOut(one, "has no amount in " + currency + ", the site's default currency"));
      return Optional.empty();
    }
    var merged =
        new TreeMap<Currency, ListedPrice.Option>(
            comparing((Currency other) -> !other.equals(currency))
                .thenComparing(Currencies.BY_CODE));
    merged.putAll(chosen.listed().options());
    for (var rival : rivals) {
      if (rival.equals(chosen)) {
        continue;
      }
      if (merged.containsKey(rival.home())) {
        leaveOut(
            rival,
            "has the same term as "
                + chosen.reference()
                + ", and another Price was chosen for "
                + rival.home());
      } else if (canJoin(chosen, merged.values(), rival)) {
        merged.put(rival.home(), rival.listed().options().get(rival.home()));
        leaveOut(
            rival,
            "is the "
                + rival.home()
                + " twin of "
                + chosen.reference()
                + ", and one Price must carry every currency");
      } else {
        leaveOut(
            rival,
            "is a separate Price for "
                + rival.home()
                + " that cannot be joined with "
                + chosen.reference()
                + ", as their tiers or default currencies do not fit");
      }
    }
    return Optional.of(new ChosenPrice(chosen, merged));
  }

  /**
   * Whether the rival can become another currency of the chosen Price. The merged Price gets the
   * site's default currency, so the chosen one must be in that.
   */
  private boolean canJoin(
      PriceCandidate chosen, Collection<ListedPrice.Option> merged, PriceCandidate rival) {
    var tariffs =
        Stream.concat(
                merged.stream().map(ListedPrice.Option::tariff),
                Stream.of(rival.tariff(rival.home())))
            .toList();
    var isFree =
        tariffs.stream().allMatch(tariff -> !tariff.isTiered() && tariff.cost(1).minor() == 0);
    return chosen.home().equals(currency)
        && tariffs.stream().allMatch(tariff -> AmountsText.sameShape(tariff, tariffs.get(0)))
        && (isFree || !AmountsText.check(tariffs, chosen.term(), chosen.isMetered()).hasErrors());
  }
}
