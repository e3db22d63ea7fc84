package dev.pricefront.web.validation;

import dev.pricefront.site.Place;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.sandbox.ChildJvm;
import dev.pricefront.web.sandbox.JobResult;
import dev.pricefront.web.templates.CompiledTemplates;
import dev.pricefront.web.templates.TemplateCompiler;
import dev.pricefront.web.templates.Templates;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Has edited templates compiled and first rendered in a child JVM, so that no template can stop the
 * server, hang it or fill its heap. It remembers each result, and never asks the same thing twice.
 */
final class TemplateSandbox {
  /** One for the process, so that there is one child at most. */
  static final TemplateSandbox SHARED = new TemplateSandbox(new ChildJvm(SandboxMain.class)::run);

  private static final int KEPT_SETS = 4;
  private static final int KEPT_FAILURES = 200;

  private final Function<SandboxJob, JobResult> child;
  private final Map<String, Templates> compiled = mostRecent(KEPT_SETS);

  /** By the fingerprint of the templates if they alone are at fault, else by the whole site's. */
  private final Map<String, List<Problem>> failures = mostRecent(KEPT_FAILURES);

  TemplateSandbox(Function<SandboxJob, JobResult> child) {
    this.child = child;
  }

  /**
   * Compiles only if the sources differ from both the bundled templates and those in use. If they
   * do not compile, it adds the errors and gives those in use.
   */
  Templates compile(SiteFiles files, Templates inUse, Problems problems) {
    var sources = Templates.sourcesOf(files);
    for (var known : List.of(inUse, Templates.BUNDLED)) {
      if (sources.equals(known.sources())) {
        return known;
      }
    }
    if (!TemplateCompiler.isAvailable()) {
      problems.warn(
          Place.of("templates"),
          "Editing templates needs a JDK, and this is a JRE, so the bundled ones are served."
              + " Run the jar with a JDK.");
      return Templates.BUNDLED;
    }
    return compileOnce(sources, problems).orElse(inUse);
  }

  /**
   * The problems that keep the snapshot's templates from running in this JVM. If there are none,
   * the templates are marked as passed.
   */
  List<Problem> check(SiteSnapshot snapshot) {
    var templates = snapshot.site().templates();
    var job = renderingOf(snapshot);
    if (job.isEmpty()) {
      return List.of();
    }
    // Templates that have passed do not wait for a child that is busy with others.
    return templates.hasPassed()
        ? failures.getOrDefault(job.get().fingerprint(), List.of())
        : renderOnce(templates, job.get());
  }

  /** For templates that passed, and then hung the server's own check with other copy or prices. */
  void rememberFailure(SiteSnapshot snapshot, Problem problem) {
    renderingOf(snapshot).ifPresent(job -> failures.put(job.fingerprint(), List.of(problem)));
  }

  private synchronized Optional<Templates> compileOnce(
      Map<String, String> sources, Problems problems) {
    var key = CompiledTemplates.fingerprint(sources);
    if (!compiled.containsKey(key) && !failures.containsKey(key)) {
      var result = child.apply(new SandboxJob(sources, null));
      if (result.compiled() == null) {
        failures.put(key, result.problems());
      } else {
        compiled.put(key, Templates.unchecked(result.compiled()));
      }
    }
    problems.addAll(failures.getOrDefault(key, List.of()));
    return Optional.ofNullable(compiled.get(key));
  }

  private synchronized List<Problem> renderOnce(Templates templates, SandboxJob.Rendering job) {
    var ofTemplates = CompiledTemplates.fingerprint(templates.sources());
    var ofSite = job.fingerprint();
    var known = failures.getOrDefault(ofTemplates, failures.getOrDefault(ofSite, List.of()));
    if (!known.isEmpty() || templates.hasPassed()) {
      return known;
    }
    try {
      var result = child.apply(new SandboxJob(null, job));
      switch (result.kind()) {
        case PASSED -> templates.markPassed();
        case HARMFUL -> failures.put(ofTemplates, result.problems());
        case FAILED, UNFINISHED -> failures.put(ofSite, result.problems());
      }
      return result.problems();
    } catch (SiteException machineFault) {
      return machineFault.problems();
    }
  }

  private static Optional<SandboxJob.Rendering> renderingOf(SiteSnapshot snapshot) {
    var edited = snapshot.site().templates().compiled();
    return edited.map(templates -> SandboxJob.Rendering.of(snapshot, templates));
  }

  /** Not Caffeine, which may turn a new entry away in favour of older ones. */
  private static <V> Map<String, V> mostRecent(int limit) {
    return Collections.synchronizedMap(
        new LinkedHashMap<>(16, 0.75f, true) {
          @Override
          protected boolean removeEldestEntry(Map.Entry<String, V> eldest) {
            return size() > limit;
          }
        });
  }
}
