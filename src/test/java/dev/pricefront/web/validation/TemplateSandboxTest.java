package dev.pricefront.web.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.testing.TestSite;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.render.StaticAssets;
import dev.pricefront.web.sandbox.JobResult;
import dev.pricefront.web.templates.CompiledTemplates;
import dev.pricefront.web.templates.Templates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which verdicts are remembered, and for how long. The child here only counts its jobs. */
class TemplateSandboxTest {
  private static final String PAGE = "templates/pages/news.jte";
  private static final String COPY = "templates/copy/en.properties";
  private static final List<Problem> REFUSAL = List.of(new Problem(true, Place.of(PAGE), "No."));

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).write(PAGE, "News");
  private final List<String> jobs = new ArrayList<>();
  private final TemplateSandbox sandbox = new TemplateSandbox(this::answer);
  private Supplier<JobResult> rendering = () -> JobResult.PASSED;

  @Test
  void templatesEqualToTheJarsNeedNoChild() throws IOException {
    Files.delete(site.folder().resolve(PAGE));
    site.write("templates/layout.jte", Files.readString(Path.of("templates/layout.jte")));

    assertThat(check()).isEmpty();
    assertThat(jobs).isEmpty();
  }

  @Test
  void templatesCannotRenderBeforeTheyHavePassed() {
    var templates = sandbox.compile(files(), Templates.BUNDLED, new Problems());

    assertThatThrownBy(() -> templates.render("pages/news.jte", Map.of()))
        .hasMessageContaining("have not passed");
  }

  @Test
  void aPassHoldsForOtherCopyAndPrices() {
    assertThat(check()).isEmpty();
    site.write(COPY, "hero.title = New").replace("pricing.yml", "EUR: 300", "EUR: 333");

    assertThat(check()).isEmpty();
    assertThat(jobs).containsExactly("compile", "render");
  }

  @Test
  void aHarmIsNotTriedAgainUntilATemplateChanges() {
    rendering = () -> new JobResult(JobResult.Kind.HARMFUL, REFUSAL, null);
    assertThat(check()).isEqualTo(REFUSAL);
    rendering = () -> JobResult.PASSED;
    site.write(COPY, "hero.title = New").replace("pricing.yml", "EUR: 300", "EUR: 333");

    assertThat(check()).isEqualTo(REFUSAL);
    assertThat(jobs).containsExactly("compile", "render");
    site.write(PAGE, "Mended");
    assertThat(check()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {COPY, "static/logo.png"})
  void anOrdinaryFailureIsTriedAgainOnlyOnceAFileChanges(String file) {
    rendering = () -> JobResult.failed(REFUSAL);
    assertThat(check()).isEqualTo(REFUSAL);
    rendering = () -> JobResult.PASSED;
    assertThat(check()).isEqualTo(REFUSAL);

    site.write(file, "hero.title = New");

    assertThat(check()).isEmpty();
    assertThat(jobs).containsExactly("compile", "render", "render");
  }

  @Test
  void aFaultOfTheMachineIsNotRemembered() {
    rendering =
        () -> {
          throw new SiteException(Place.of(PAGE), "No.");
        };
    assertThat(check()).isEqualTo(REFUSAL);
    rendering = () -> JobResult.PASSED;

    assertThat(check()).isEmpty();
  }

  private JobResult answer(SandboxJob job) {
    jobs.add(job.sources() == null ? "render" : "compile");
    return job.sources() == null
        ? rendering.get()
        : new JobResult(
            JobResult.Kind.PASSED,
            List.of(),
            new CompiledTemplates(job.sources(), Map.of(), Map.of(), List.of()));
  }

  private SiteFiles files() {
    return new SiteFolder(site.folder()).read();
  }

  private List<Problem> check() {
    var files = files();
    var problems = new Problems();
    var templates = sandbox.compile(files, Templates.BUNDLED, problems);
    if (problems.hasErrors()) {
      return problems.list();
    }
    var pricing = PricingReader.read(files.pricingText(), problems);
    var copy = CopyReader.read(files, pricing, problems);
    var assets = new StaticAssets(files, pricing.brand(), copy);
    return sandbox.check(
        SiteCheck.offline(
            new CompiledSite(files, pricing, copy, templates, assets),
            new Catalog(pricing, PriceList.declaredIn(pricing)),
            "",
            true,
            new GatewayAvailability(Map.of())));
  }
}
