package dev.pricefront.site;

import static java.util.Comparator.comparing;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects problems, so that all of them can be reported at once. */
public final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  public void error(Place place, String message) {
    found.add(new Problem(true, place, message));
  }

  public void warn(Place place, String message) {
    found.add(new Problem(false, place, message));
  }

  public void addAll(Collection<Problem> problems) {
    found.addAll(problems);
  }

  public boolean hasErrors() {
    return found.stream().anyMatch(Problem::isError);
  }

  /** Sorted by file, then by line. */
  public List<Problem> list() {
    return found.stream()
        .sorted(comparing((Problem p) -> p.place().file()).thenComparing(p -> p.place().line()))
        .toList();
  }

  public void throwIfErrors() {
    if (hasErrors()) {
      throw new SiteException(list().stream().filter(Problem::isError).toList());
    }
  }
}
