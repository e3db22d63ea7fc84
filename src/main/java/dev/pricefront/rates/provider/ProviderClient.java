package dev.pricefront.rates.provider;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.env.Environment;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Fetches one provider's table, within its quota and with retries. No error reveals the key. */
public final class ProviderClient {
  private static final int ATTEMPTS = 3;
  private static final Duration BACKOFF = Duration.ofMillis(250);
  private static final Duration LONGEST_BLOCK = Duration.ofDays(1);

  private final Environment environment;
  private final ProviderQuota quota;
  private final Clock clock;
  private final Duration timeout;
  private final WebClient web;

  public ProviderClient(
      Environment environment, ProviderQuota quota, Clock clock, Duration timeout) {
    this.environment = environment;
    this.quota = quota;
    this.clock = clock;
    this.timeout = timeout;
    this.web = new WebClient(timeout);
  }

  /**
   * {@code scheduled} calls are spaced to last the month. Throws a {@link OperatorException} that
   * names the provider.
   */
  public RateTable fetch(RateProviders.Chosen chosen, boolean scheduled) {
    var variable = chosen.provider().profile().keyVariable();
    var key = "";
    try {
      if (!variable.isEmpty()) {
        key =
            environment
                .secret(variable)
                .orElseThrow(() -> new OperatorException(variable + " is not set"));
      }
      var builder = new RateTableBuilder(chosen.name(), clock.instant());
      chosen
          .provider()
          .read(firstAnswer(chosen, chosen.provider().endpoints(key), scheduled), builder);
      return builder.table();
    } catch (OperatorException e) {
      // No cause: a provider's error may echo the key.
      throw new OperatorException(
          chosen.name()
              + ": "
              + (key.isEmpty() ? e.getMessage() : e.getMessage().replace(key, "[key]")));
    }
  }

  /** The next endpoint is worth a try if this one does not exist, or if it is on another host. */
  private WebClient.Answer firstAnswer(
      RateProviders.Chosen chosen, List<RateProvider.Endpoint> endpoints, boolean scheduled) {
    var first = endpoints.get(0);
    var rest = endpoints.subList(1, endpoints.size());
    var elsewhere =
        !rest.isEmpty() && chosen.url().isEmpty() && !rest.get(0).origin().equals(first.origin());
    try {
      var answer = ask(chosen, first, scheduled);
      if (answer.isSuccess() || rest.isEmpty() || !(elsewhere || answer.status() == 404)) {
        return answer;
      }
    } catch (WebClient.Unanswered e) {
      if (!elsewhere) {
        throw e;
      }
    }
    return firstAnswer(chosen, rest, false);
  }

  private WebClient.Answer ask(
      RateProviders.Chosen chosen, RateProvider.Endpoint endpoint, boolean scheduled) {
    var url =
        URI.create(chosen.url().map(URI::toString).orElse(endpoint.origin()) + endpoint.path());
    var retries =
        RetryPolicy.<WebClient.Answer>builder()
            .handle(WebClient.Unanswered.class)
            .handleResultIf(
                a ->
                    retryAfter(a)
                        .map(wait -> wait.compareTo(timeout) <= 0)
                        .orElse(a.status() >= 500))
            .withMaxAttempts(ATTEMPTS)
            .withDelayFn(
                attempt ->
                    Optional.ofNullable(attempt.getLastResult())
                        .flatMap(this::retryAfter)
                        .orElse(BACKOFF.multipliedBy(1L << attempt.getAttemptCount())))
            .build();
    var answer =
        Failsafe.with(retries)
            .get(
                attempt -> {
                  quota.spend(chosen, scheduled && attempt.isFirstAttempt());
                  return web.get(url, endpoint.headers());
                });
    retryAfter(answer).ifPresent(wait -> quota.block(chosen, clock.instant().plus(wait)));
    return answer;
  }

  private Optional<Duration> retryAfter(WebClient.Answer answer) {
    return answer.isSuccess()
        ? Optional.empty()
        : answer.retryAfter(clock.instant(), LONGEST_BLOCK);
  }
}
