package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;
import java.util.Map;

/** One source of rates: where to ask for its whole table, and how to read the answer. */
interface RateProvider {
  Profile profile();

  /** The first that works is used. */
  List<Endpoint> endpoints(String key);

  /** Throws an {@code OperatorException} if the answer is an error, whatever its status. */
  void read(WebClient.Answer answer, RateTableBuilder builder);

  /**
   * What a site must know of a provider.
   *
   * @param keyVariable the environment variable with its key; empty if it needs none
   * @param quota the free plan's calls a month; 0 for no limit
   * @param redistributable true only where its terms are known to allow that
   */
  record Profile(
      String name, String keyVariable, int quota, boolean redistributable, Credit credit) {
    static Profile open(String name, Credit credit) {
      return new Profile(name, "", 0, true, credit);
    }

    static Profile keyed(String name, String keyVariable, int quota, Credit credit) {
      return new Profile(name, keyVariable, quota, false, credit);
    }
  }

  record Endpoint(String origin, String path, Map<String, String> headers) {
    static Endpoint of(String origin, String path) {
      return new Endpoint(origin, path, Map.of());
    }

    Endpoint with(String header, String value) {
      return new Endpoint(origin, path, Map.of(header, value));
    }
  }
}
