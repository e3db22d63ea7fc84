package dev.pricefront.site;

import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.OperatorException;
import java.util.List;

/** The site's files cannot be published as they are. */
public final class SiteException extends OperatorException {
  private final List<Problem> problems;

  SiteException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(joining("\n")));
    this.problems = problems;
  }

  public SiteException(Place place, String message) {
    this(List.of(new Problem(true, place, message)));
  }

  public List<Problem> problems() {
    return problems;
  }
}
