package dev.pricefront.bench;

import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Stream;

/** The site that {@code init} writes, with stand-ins for Stripe and for a rate provider. */
record ExampleSite(TestSite site, TestProvider provider) implements AutoCloseable {
  static ExampleSite create() {
    return writtenBy(Build.CURRENT);
  }

  /** An older build cannot read the keys that a newer one writes, so each makes its own site. */
  static ExampleSite writtenBy(Build build, String... initOptions) {
    var provider = new TestProvider(Clock.systemUTC());
    provider.answer(
        200,
        Io.get(() -> Files.readString(Path.of("src/main/resources/demo/rates.json")))
            .replaceFirst("\\d{4}-\\d\\d-\\d\\d", LocalDate.now(ZoneOffset.UTC).toString()));
    var site = TestSite.example();
    build.run(
        site, Stream.concat(Stream.of("init"), Stream.of(initOptions)).toArray(String[]::new));
    site.write(
        "pricing.yml",
        site.read("pricing.yml")
            + "\nrates: {providers: [{name: fawazahmed0, url: '"
            + provider.url()
            + "'}]}\n");
    site.withStripe().set("TRUSTED_PROXIES", "1").set("CHECKOUT_RATE_LIMIT", "1000000");
    build.run(site, "apply", "--yes");
    return new ExampleSite(site, provider);
  }

  @Override
  public void close() {
    provider.close();
    site.close();
  }
}
