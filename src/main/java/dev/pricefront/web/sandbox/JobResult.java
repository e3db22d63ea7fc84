package dev.pricefront.web.sandbox;

import dev.pricefront.site.Place;
import dev.pricefront.site.Problem;
import dev.pricefront.web.templates.CompiledTemplates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of one job in the child JVM.
 *
 * @param compiled the classes, if the job was to compile and it passed
 */
public record JobResult(Kind kind, List<Problem> problems, @Nullable CompiledTemplates compiled) {
  public static final JobResult PASSED = new JobResult(Kind.PASSED, List.of(), null);

  public enum Kind {
    PASSED,
    /** An ordinary error, which other copy, pictures or prices may mend. */
    FAILED,
    /** A template would harm the server, and only an edit to the templates mends that. */
    HARMFUL,
    /** The job ran out of time or memory, with no template clearly to blame. */
    UNFINISHED
  }

  public static JobResult failed(List<Problem> problems) {
    return new JobResult(Kind.FAILED, problems, null);
  }

  static JobResult harmful(Place place, String message) {
    return new JobResult(Kind.HARMFUL, List.of(new Problem(true, place, message)), null);
  }

  static JobResult unfinished(Place place, String message) {
    return new JobResult(Kind.UNFINISHED, List.of(new Problem(true, place, message)), null);
  }

  /** Whether nothing is left running in the child, so that it can take another job. */
  boolean leavesChildClean() {
    return kind == Kind.PASSED || kind == Kind.FAILED;
  }
}
