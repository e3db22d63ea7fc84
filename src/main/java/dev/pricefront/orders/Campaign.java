package dev.pricefront.orders;

import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.Urls;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tags in a visitor's link that say where they came from, such as {@code utm_source}. */
public record Campaign(Map<String, String> tags) {
  public static final Campaign NONE = new Campaign(Map.of());

  /** One parameter that holds all the tags as a query. */
  public static final String PACKED = "campaign";

  private static final String REF = "ref";
  private static final Set<String> CLICK_IDS =
      Set.of("gclid", "gbraid", "wbraid", "fbclid", "msclkid");
  private static final Pattern UTM = Pattern.compile("utm_[a-z_]{1,30}");
  private static final int MAX_VALUE = 300;

  /**
   * The most characters in all tags, URL-encoded. It keeps every link of a page within the limit on
   * a query.
   */
  private static final int MAX_TOTAL = 1_500;

  /** A tag that is too long or holds control characters is left out, and never fails a request. */
  public static Campaign read(Map<String, String> parameters, boolean refIsTag) {
    var all = parameters;
    if (parameters.containsKey(PACKED)) {
      all = Urls.parameters(parameters.get(PACKED));
      all.putAll(parameters);
    }
    var tags = new TreeMap<String, String>();
    var room = MAX_TOTAL;
    for (var parameter : all.entrySet()) {
      var value = parameter.getValue().strip();
      if (isTag(parameter.getKey(), refIsTag)
          && !value.isEmpty()
          && value.length() <= MAX_VALUE
          && value.chars().noneMatch(Character::isISOControl)) {
        var size = parameter.getKey().length() + Urls.encode(value).length();
        if (size <= room) {
          tags.put(parameter.getKey(), value);
          room -= size;
        }
      }
    }
    return tags.isEmpty() ? NONE : new Campaign(tags);
  }

  public static boolean isTag(String name, boolean refIsTag) {
    return (name.startsWith("utm_") && UTM.matcher(name).matches())
        || CLICK_IDS.contains(name)
        || (refIsTag && name.equals(REF));
  }

  public boolean isEmpty() {
    return tags.isEmpty();
  }

  /** With no question mark. */
  public String query() {
    return isEmpty() ? "" : Urls.withQuery("", tags).substring(1);
  }

  /** What revenue is grouped by, such as "newsletter / spring". It holds no click id. */
  public String label() {
    var source =
        Stream.of("utm_source", REF)
            .map(tags::get)
            .filter(Objects::nonNull)
            .findFirst()
            .or(() -> tags.keySet().stream().filter(CLICK_IDS::contains).findFirst());
    return Stream.concat(source.stream(), Stream.ofNullable(tags.get("utm_campaign")))
        .collect(joining(" / "))
        .toLowerCase(Locale.ROOT);
  }
}
