package dev.pricefront.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.PricingReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaceholdersTest {
  private static final String PLAN =
      "{id: pro, prices: {month: {EUR: 10, USD: 10, GBP: 10}, year: {EUR: 100, USD: 119, GBP: 120}}}";

  @TempDir Path folder;

  @Test
  void aChangedPlanIdIsOneError() throws IOException {
    assertThat(
            problems(PLAN.replace("pro", "plus"), "a = {pro.month}\nb = {pro.year} {Pro.saving}"))
        .containsExactly(
            "templates/copy/en.properties:1: {pro.month}: there is no plan \"pro\". Choose from:"
                + " plus. The same goes for 5 more in en.properties, de.properties.");
  }

  @Test
  void aSavingOfNothingIsOneWarningThatNamesTheCurrencies() throws IOException {
    assertThat(problems(PLAN, "a = {pro.saving}\nb = {pro.saving_amount}"))
        .satisfiesExactly(
            p ->
                assertThat(p).contains("en.properties:1: warning: {pro.saving}", "0% in USD, GBP."),
            p -> assertThat(p).contains("en.properties:2: warning:", "of 0 in GBP."));
  }

  @Test
  void aSavingOfOnePercentIsNoProblem() throws IOException {
    var plan = PLAN.replace("119", "118.80").replace("120", "110");

    assertThat(problems(plan, "a = {pro.saving} {pro.saving_amount}")).isEmpty();
  }

  private List<String> problems(String plan, String words) throws IOException {
    var yaml = "currency: {default: EUR}\nplans: [" + plan + "]";
    Files.writeString(folder.resolve("pricing.yml"), yaml);
    var copy = Files.createDirectories(folder.resolve("templates/copy"));
    Files.writeString(copy.resolve("en.properties"), words);
    Files.writeString(copy.resolve("de.properties"), words);
    var problems = new Problems();
    var pricing = PricingReader.read(yaml, problems);
    Placeholders.check(
        CopyReader.read(new SiteFolder(folder).read(), pricing, problems), pricing, problems);
    return problems.list().stream().map(Problem::toString).toList();
  }
}
