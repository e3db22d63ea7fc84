package dev.pricefront.visitor;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.failsafe.Bulkhead;
import dev.pricefront.money.Country;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.env.Settings;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks ipdata.co for the country of an address that the IP database lacks. It is the one outside
 * call that a page view can make, so it is brief, cached, and dropped when many are waiting.
 */
public final class IpData {
  private static final Logger log = LoggerFactory.getLogger(IpData.class);
  private static final Duration TIMEOUT = Duration.ofMillis(500);
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMinutes(1);
  private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofHours(1);

  private final String base;
  private final String key;
  private final Clock clock;
  private final WebClient web = new WebClient(TIMEOUT);
  private final Bulkhead<Object> callers = Bulkhead.of(8);
  private final Cache<IPAddress, Optional<Country>> known =
      Caffeine.newBuilder().maximumSize(50_000).expireAfterWrite(Duration.ofDays(1)).build();
  private volatile Instant pausedUntil = Instant.MIN;

  /** Parsed on first use, so that a site with no key does not load the parser. */
  private static final class Private {
    static final List<IPAddress> RANGES =
        Stream.of(
                "0.0.0.0/8",
                "10.0.0.0/8",
                "100.64.0.0/10",
                "127.0.0.0/8",
                "169.254.0.0/16",
                "172.16.0.0/12",
                "192.168.0.0/16",
                "224.0.0.0/3",
                "::/8",
                "fc00::/6")
            .map(range -> new IPAddressString(range).getAddress())
            .toList();
  }

  private IpData(String base, String key, Clock clock) {
    this.base = base;
    this.key = key;
    this.clock = clock;
  }

  /** Nothing without a key. A demo uses it only if it is on this machine. */
  public static Optional<IpData> from(Settings settings, Clock clock) {
    var base =
        settings.environment().url("IPDATA_API_BASE").orElse(URI.create("https://api.ipdata.co"));
    return settings
        .environment()
        .secret("IPDATA_API_KEY")
        .filter(key -> !settings.isDemo() || Urls.isLoopback(base))
        .map(key -> new IpData(base.toString(), key, clock));
  }

  Optional<Country> country(IPAddress address) {
    var cached = known.getIfPresent(address);
    if (cached != null) {
      return cached;
    }
    var isPrivate = Private.RANGES.stream().anyMatch(range -> range.contains(address));
    if (isPrivate || clock.instant().isBefore(pausedUntil) || !callers.tryAcquirePermit()) {
      return Optional.empty();
    }
    try {
      return known.get(address, this::ask);
    } catch (OperatorException e) {
      log.warn("IPData is left alone for a while: {}", e.getMessage());
      return Optional.empty();
    } finally {
      callers.releasePermit();
    }
  }

  /** IPData answers 400 for a reserved address, and 401 or 403 for a bad key or a spent quota. */
  private Optional<Country> ask(IPAddress address) {
    var pause = PAUSE_AFTER_FAILURE;
    try {
      var url =
          base
              + "/"
              + address.toCanonicalString()
              + "?fields=country_code&api-key="
              + Urls.encode(key);
      var answer = web.get(URI.create(url), Map.of());
      if (answer.isSuccess() || answer.status() == 400) {
        return Country.find(answer.json().path("country_code").asText());
      }
      pause = answer.status() < 500 ? PAUSE_AFTER_REFUSAL : pause;
      throw new OperatorException("it answered " + answer.status());
    } catch (OperatorException e) {
      pausedUntil = clock.instant().plus(pause);
      throw e;
    }
  }
}
