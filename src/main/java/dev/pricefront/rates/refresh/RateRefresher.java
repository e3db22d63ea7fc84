package dev.pricefront.rates.refresh;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.ProviderClient;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.RateSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One round of asking the providers, in turn or all at once, and storing what came of it. */
public final class RateRefresher {
  private static final Logger log = LoggerFactory.getLogger(RateRefresher.class);

  private final ProviderClient client;
  private final RateStore store;
  private final Executor threads;
  private final Map<String, LongAdder> failureCounts = new ConcurrentHashMap<>();

  /** No table, if every provider failed. */
  public record Round(Optional<RateTable> table, List<String> failures) {}

  public RateRefresher(ProviderClient client, RateStore store, Executor threads) {
    this.client = client;
    this.store = store;
    this.threads = threads;
  }

  public Round run(
      List<RateProviders.Chosen> providers,
      Optional<RateTable> previous,
      Pricing pricing,
      boolean scheduled) {
    var failures = new ConcurrentLinkedQueue<String>();
    Function<RateProviders.Chosen, Optional<RateTable>> ask =
        provider -> ask(provider, scheduled, failures);
    Predicate<RateTable> recent =
        table -> RateTable.isWithin(pricing.rates().maxAge(), table.date(), table.checkedAt());
    var answers = new ArrayList<RateTable>();
    if (pricing.rates().strategy() == RateSettings.Strategy.AVERAGE) {
      var asked =
          providers.stream()
              .map(p -> CompletableFuture.supplyAsync(() -> ask.apply(p), threads))
              .toList();
      asked.forEach(answer -> answer.join().ifPresent(answers::add));
    } else {
      for (var i = 0; i < providers.size() && answers.stream().noneMatch(recent); i++) {
        ask.apply(providers.get(i)).ifPresent(answers::add);
      }
    }
    // Outdated rates are used only if no provider has recent ones and our own table is no newer.
    var anyRecent = answers.stream().anyMatch(recent);
    for (var old : answers.stream().filter(recent.negate()).toList()) {
      failures.add(old.source() + ": its newest rates are from " + old.date());
      if (anyRecent || previous.filter(table -> table.date().isAfter(old.date())).isPresent()) {
        answers.remove(old);
      }
    }
    var table =
        answers.isEmpty()
            ? Optional.<RateTable>empty()
            : validateAndStore(answers, previous, pricing, failures);
    failures.forEach(failure -> log.warn("Rates: {}", failure));
    return new Round(table, List.copyOf(failures));
  }

  /** Since the start, by provider. */
  public Map<String, LongAdder> failureCounts() {
    return failureCounts;
  }

  private Optional<RateTable> ask(
      RateProviders.Chosen provider, boolean scheduled, Collection<String> failures) {
    try {
      return Optional.of(client.fetch(provider, scheduled));
    } catch (OperatorException e) {
      failures.add(e.getMessage());
      failureCounts.computeIfAbsent(provider.name(), name -> new LongAdder()).increment();
      return Optional.empty();
    }
  }

  /** A table that cannot be stored is still used. */
  private Optional<RateTable> validateAndStore(
      List<RateTable> answers,
      Optional<RateTable> previous,
      Pricing pricing,
      Collection<String> failures) {
    var table = Optional.<RateTable>empty();
    try {
      var outcome = RateValidator.of(answers, previous, pricing);
      table = Optional.of(outcome.table());
      outcome.held().forEach(held -> log.warn("{}", held));
      store.save(outcome.table());
      store.replaceHeld(outcome.held());
    } catch (OperatorException e) {
      failures.add(e.getMessage());
    }
    return table;
  }
}
