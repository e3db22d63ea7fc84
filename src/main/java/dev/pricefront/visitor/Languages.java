package dev.pricefront.visitor;

import static java.util.stream.Collectors.toMap;

import com.ibm.icu.util.LocaleMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The site's languages, and which of them suits a browser. */
public final class Languages {
  private static final int MAX_REMEMBERED = 2_000;
  private static final int USUAL_LENGTH = 120;

  /**
   * Browsers send few different headers, and matching one costs more than the rest of a page view.
   */
  private final Map<String, Locale> remembered = new ConcurrentHashMap<>();

  private final List<Locale> offered;
  private final Map<String, Locale> byTag;
  private final LocaleMatcher matcher;

  /** The first is the default. */
  public Languages(List<Locale> offered) {
    this.offered = offered;
    this.byTag = offered.stream().collect(toMap(l -> normal(l.toLanguageTag()), l -> l));
    this.matcher = LocaleMatcher.builder().setSupportedLocales(offered).build();
  }

  public List<Locale> all() {
    return offered;
  }

  public Optional<Locale> find(String tag) {
    return Optional.ofNullable(byTag.get(normal(tag)));
  }

  /** The same, but "de-DE" also finds "de". */
  public Optional<Locale> findNearest(String tag) {
    return find(tag).or(() -> find(tag.split("[-_]", 2)[0]));
  }

  public Locale bestFor(RequestHeaders request) {
    var header = request.header("Accept-Language").orElse("");
    var known = remembered.get(header);
    if (known != null) {
      return known;
    }
    var best = bestFor(AcceptLanguage.parse(header));
    if (remembered.size() >= MAX_REMEMBERED) {
      remembered.clear();
    }
    if (header.length() <= USUAL_LENGTH) {
      remembered.put(header, best);
    }
    return best;
  }

  public Locale bestFor(AcceptLanguage accepted) {
    return matcher.getBestLocaleResult(accepted.locales()).getSupportedLocale();
  }

  private static String normal(String tag) {
    return tag.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
