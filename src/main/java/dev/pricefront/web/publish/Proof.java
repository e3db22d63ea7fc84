package dev.pricefront.web.publish;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offering;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.orders.spi.Ways;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.templates.Templates;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/**
 * A site checked as far as it can be without a network: what {@code check} reports, and what an
 * edit must pass before Stripe is asked about it.
 */
public final class Proof {
  private static final Deployment NOWHERE =
      new Deployment(
          URI.create("http://localhost"), true, "", List.of(), new Ways(Map.of()), List.of());

  private final Problems problems = new Problems();
  private final Optional<Edition> edition;

  private Proof(Supplier<SiteFiles> files) {
    Optional<Edition> made = Optional.empty();
    try {
      var draft = Draft.read(files.get(), Templates.BUNDLED, problems);
      made = wished(draft);
      made.ifPresent(wished -> new Trial(wished).run(problems));
    } catch (SiteException e) {
      problems.addAll(e.problems());
    }
    this.edition = made;
  }

  public static Proof of(SiteFolder folder) {
    return new Proof(folder::read);
  }

  public List<Problem> problems() {
    return problems.list();
  }

  /** Throws {@link SiteException} if the site has errors. */
  public Offering offering() {
    problems.throwIfErrors();
    return edition.orElseThrow().draft().offering();
  }

  /** Nothing, where the file's errors leave no prices to work with. */
  private Optional<Edition> wished(Draft draft) {
    var brokenPrices =
        problems.list().stream()
            .anyMatch(p -> p.isError() && p.place().file().equals(SiteFiles.PRICING));
    try {
      return Optional.of(
          new Edition(
              draft,
              new Catalog(draft.pricing(), PriceList.wished(draft.pricing())),
              NOWHERE,
              new Edition.CacheCounts(new LongAdder(), new LongAdder())));
    } catch (SiteException | IllegalArgumentException e) {
      if (brokenPrices) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
