package dev.pricefront.gateway.stripe.importing;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.stripe.model.Price;
import com.stripe.model.Product;
import com.stripe.model.billing.Meter;
import com.stripe.param.ProductListParams;
import com.stripe.param.billing.MeterListParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.prices.AccountPrices;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.OperatorException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Reads a Stripe account, never writes to it, and gives the files of a site that sells from it. */
public final class AccountImport {
  private static final int MAX_PLANS = 200;

  private final StripeAccount stripe;
  private final Omissions omissions = new Omissions();
  private final List<String> warnings = new ArrayList<>();

  /**
   * What was found.
   *
   * @param files absent if nothing can be sold
   * @param report lines for the seller: the plans, what was left out, and the proposals
   */
  public record Result(Optional<Texts> files, List<String> report) {}

  /** {@code copy} is in English, as far as the site knows. */
  public record Texts(String pricing, String copy) {}

  private AccountImport(StripeAccount stripe) {
    this.stripe = stripe;
  }

  /**
   * Reads the whole account.
   *
   * @param currency the site's default; if absent, the one in which most Products are sold
   * @param wanted the ids of the only Products to take; if empty, all that suit a pricing page
   */
  public static Result read(StripeAccount stripe, Optional<Currency> currency, Set<String> wanted) {
    return new AccountImport(stripe).read(currency, wanted);
  }

  private Result read(Optional<Currency> given, Set<String> wanted) {
    var products = products(wanted);
    var prices = AccountPrices.read(stripe);
    var byProduct = prices.stream().collect(groupingBy(Price::getProduct));
    var filter = new ImportFilter(wanted, omissions);
    var candidates =
        products.stream()
            .map(
                product ->
                    filter.candidates(product, byProduct.getOrDefault(product.getId(), List.of())))
            .toList();
    var currency = given.or(() -> commonest(candidates)).orElse(null);
    if (currency == null) {
      return new Result(Optional.empty(), leftOut());
    }
    var meters = meters(candidates);
    var found = new ArrayList<ImportedPlan>();
    for (var i = 0; i < products.size(); i++) {
      var product = products.get(i);
      var chooser = new PriceChooser(product, currency, omissions);
      found.addAll(new ProductPlans(product, chooser, meters).of(candidates.get(i)));
    }
    var lookupKeys =
        prices.stream().map(Price::getLookupKey).filter(Objects::nonNull).collect(toSet());
    var plans = named(found, currency, new PlanIds(lookupKeys));
    return plans.isEmpty() ? new Result(Optional.empty(), leftOut()) : result(plans, currency);
  }

  /** Oldest first, archived ones included. */
  private List<Product> products(Set<String> wanted) {
    var params = ProductListParams.builder().setLimit(100L).build();
    var products =
        new ArrayList<>(
            stripe.call(
                Permission.READ_PRODUCTS, api -> StripeAccount.all(api.products().list(params))));
    Collections.reverse(products);
    var unknown = new TreeSet<>(wanted);
    products.forEach(product -> unknown.remove(product.getId()));
    if (!unknown.isEmpty()) {
      throw new OperatorException(
          "Stripe has no Product "
              + String.join(", ", unknown)
              + " in "
              + stripe.mode()
              + " mode. Check the id and the key.");
    }
    return products;
  }

  /** The active ones by id. They are read only for an account that has metered Prices. */
  private Map<String, Meter> meters(List<List<PriceCandidate>> candidates) {
    if (candidates.stream().flatMap(List::stream).noneMatch(PriceCandidate::isMetered)) {
      return Map.of();
    }
    var params =
        MeterListParams.builder().setStatus(MeterListParams.Status.ACTIVE).setLimit(100L).build();
    try {
      return stripe
          .call(
              Permission.READ_METERS, api -> StripeAccount.all(api.billing().meters().list(params)))
          .stream()
          .collect(toMap(Meter::getId, meter -> meter));
    } catch (GatewayException e) {
      if (!e.isForbidden()) {
        throw e;
      }
      warnings.add(Permission.READ_METERS.whenMissing());
      return Map.of();
    }
  }

  /**
   * The currency of most Products. A tie goes to that of most Prices, then to the oldest Price's.
   */
  private static Optional<Currency> commonest(List<List<PriceCandidate>> candidates) {
    var all = candidates.stream().flatMap(List::stream).toList();
    var oldestFirst = new ArrayList<Currency>();
    candidates.forEach(
        own ->
            IntStream.range(0, own.size())
                .forEach(i -> oldestFirst.add(own.get(own.size() - 1 - i).home())));
    return oldestFirst.stream()
        .distinct()
        .max(
            comparingLong(
                    (Currency currency) ->
                        candidates.stream()
                            .filter(own -> own.stream().anyMatch(one -> one.has(currency)))
                            .count())
                .thenComparingLong(
                    currency -> all.stream().filter(one -> one.home().equals(currency)).count()));
  }

  /** By id: subscriptions and then one-time plans, each from the cheapest. */
  private Map<String, ImportedPlan> named(
      List<ImportedPlan> found, Currency currency, PlanIds ids) {
    var plans = new LinkedHashMap<String, ImportedPlan>();
    var named = new HashSet<String>();
    found.sort(
        comparing((ImportedPlan plan) -> !plan.recurs())
            .thenComparing(plan -> dailyCost(plan, currency)));
    for (var plan : found) {
      if (plans.size() == MAX_PLANS) {
        omissions.add(
            plan.product(),
            "is beyond the "
                + MAX_PLANS
                + " plans that a site may have. Choose some with --product");
      } else {
        plans.put(ids.next(plan, !named.add(plan.product().getId())), plan);
      }
    }
    return plans;
  }

  /** Roughly, to put plans of different terms in order. */
  private static BigDecimal dailyCost(ImportedPlan plan, Currency currency) {
    var first = plan.prices().get(0).chosen();
    var days = Math.max(1, LocalDate.EPOCH.plus(first.term().length()).toEpochDay());
    return first
        .tariff(currency)
        .cost(1)
        .major()
        .divide(BigDecimal.valueOf(days), 6, RoundingMode.HALF_UP);
  }

  private Result result(Map<String, ImportedPlan> plans, Currency currency) {
    var proposals = new CurrencyProposals(plans);
    var report = new ArrayList<>(List.of("Plans:"));
    plans.forEach((id, plan) -> report.add("  " + id + ": " + describe(plan)));
    report.add("");
    report.addAll(leftOut());
    report.addAll(proposals.lines());
    var files = new Texts(PricingText.of(plans, currency, proposals), CopyText.of(plans));
    return new Result(Optional.of(files), report);
  }

  private static String describe(ImportedPlan plan) {
    var parts = new ArrayList<String>();
    plan.prices().stream()
        .map(price -> price.chosen().term())
        .distinct()
        .sorted()
        .forEach(term -> parts.add(term.toString()));
    if (!plan.picker().isEmpty()) {
      parts.add("steps " + String.join(" ", plan.steps().keySet()));
    }
    plan.usage().forEach(metered -> parts.add("usage of " + metered.meter().getEventName()));
    return CopyText.plain(plan.product().getName()) + " (" + String.join(", ", parts) + ")";
  }

  private List<String> leftOut() {
    var lines = new ArrayList<String>();
    if (!omissions.lines().isEmpty()) {
      lines.add("Left out:");
      omissions.lines().forEach(line -> lines.add("  " + line));
      lines.addAll(warnings);
      lines.add("");
    }
    return lines;
  }
}
