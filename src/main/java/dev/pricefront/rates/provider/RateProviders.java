package dev.pricefront.rates.provider;

import static java.util.stream.Collectors.toMap;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Credit;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.RateSettings;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Every provider, by the name that {@code pricing.yml} gives it. */
public final class RateProviders {
  /** Those that a site asks if its file names none. They need no key. */
  private static final List<String> DEFAULTS = List.of("frankfurter", "ecb");

  private static final List<RateProvider> ALL =
      List.of(
          new Frankfurter(),
          new Ecb(),
          new OpenExchangeRates(),
          new Fixer(),
          new CurrencyApi(),
          new ExchangeRateApi(true),
          new ExchangeRateApi(false),
          new Finexly(),
          new AllRatesToday(),
          new UniRateApi(),
          new Fawazahmed0());

  private static final Map<String, RateProvider> BY_NAME =
      ALL.stream().collect(toMap(provider -> provider.profile().name(), provider -> provider));
  private static final Map<String, RateProvider> BY_LETTERS =
      ALL.stream()
          .collect(toMap(provider -> letters(provider.profile().name()), provider -> provider));

  /** A provider as a site has set it up. */
  public record Chosen(RateProvider provider, Optional<URI> url, int quota) {
    public String name() {
      return provider.profile().name();
    }
  }

  private RateProviders() {}

  public static void check(Pricing pricing, Problems problems) {
    var names = ALL.stream().map(provider -> provider.profile().name()).toList();
    for (var choice : pricing.rates().providers().orElse(List.of())) {
      if (find(choice.name()).isEmpty()) {
        problems.error(
            choice.place(),
            "There is no rate provider "
                + Spelling.quote(choice.name())
                + ". "
                + Spelling.advice(choice.name(), names));
      }
    }
  }

  /** The links that pages must carry when they show a rate from this source. */
  public static List<Credit> credits(String source) {
    return Rate.sourceNames(source)
        .flatMap(name -> find(name).stream())
        .map(p -> p.profile().credit())
        .distinct()
        .toList();
  }

  /** Whether rates from this source may be handed to the public in bulk. */
  public static boolean isRedistributable(String source, RateSettings settings) {
    return Rate.sourceNames(source)
        .flatMap(name -> find(name).stream())
        .allMatch(
            provider ->
                settings.providers().orElse(List.of()).stream()
                    .filter(choice -> find(choice.name()).equals(Optional.of(provider)))
                    .flatMap(choice -> choice.redistribute().stream())
                    .findFirst()
                    .orElse(provider.profile().redistributable()));
  }

  /** A demo contacts nothing outside the machine, so it keeps only providers on loopback. */
  public static List<Chosen> chosen(RateSettings settings, boolean isDemo) {
    var usual =
        DEFAULTS.stream().map(name -> new Chosen(find(name).orElseThrow(), Optional.empty(), 0));
    return settings
        .providers()
        .map(
            choices ->
                choices.stream()
                    .flatMap(
                        c ->
                            find(c.name())
                                .map(
                                    p ->
                                        new Chosen(
                                            p, c.url(), c.quota().orElse(p.profile().quota())))
                                .stream()))
        .orElse(usual)
        .filter(chosen -> !isDemo || chosen.url().filter(Urls::isLoopback).isPresent())
        .toList();
  }

  static Optional<RateProvider> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name))
        .or(() -> Optional.ofNullable(BY_LETTERS.get(letters(name))));
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
