package dev.pricefront.site.reader;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Website;
import dev.pricefront.site.yaml.YamlValue;
import java.net.URI;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads the keys of {@code site} and {@code checkout} that join the page to the seller's own site.
 */
final class WebsiteReader {
  private static final int MAX_ITEMS = 50;

  /**
   * A host and a port. It allows no character that could end a source or a directive of the
   * Content-Security-Policy.
   */
  private static final String HOST =
      "(?:[a-z0-9-]+(?:\\.[a-z0-9-]+)*|\\[[0-9a-f:]+])(?::[0-9]{1,5})?";

  private static final String PATH = "(?:/[\\w.~%@+=/-]*)?";
  private static final String ATTRIBUTE =
      "data-[a-z0-9-]+|async|defer|id|type|integrity|crossorigin|referrerpolicy";

  private enum RefMeaning {
    BUYER,
    CAMPAIGN
  }

  private WebsiteReader() {}

  static Website read(YamlValue.Section site, YamlValue.Section checkout) {
    var allow = new EnumMap<Website.Resource, List<String>>(Website.Resource.class);
    var written =
        site.section("allow", EnumNames.all(Website.Resource.class).toArray(String[]::new));
    for (var kind : Website.Resource.values()) {
      allow.put(kind, list(written, EnumNames.of(kind), WebsiteReader::source));
    }
    return new Website(
        list(site, "origins", WebsiteReader::origin),
        list(site, "scripts", WebsiteReader::script),
        allow,
        site.get("ref")
            .flatMap(ref -> ref.oneOf(RefMeaning.class))
            .equals(Optional.of(RefMeaning.CAMPAIGN)),
        checkout.get("success_url").flatMap(WebsiteReader::url),
        checkout.get("cancel_url").flatMap(WebsiteReader::url));
  }

  private static <T> List<T> list(
      YamlValue.Section keys, String key, Function<YamlValue, Optional<T>> reader) {
    var items = keys.items(key);
    if (items.size() > MAX_ITEMS) {
      items.get(MAX_ITEMS).error("This list may have " + MAX_ITEMS + " entries. Remove some.");
    }
    return items.stream().flatMap(item -> reader.apply(item).stream()).distinct().toList();
  }

  private static Optional<URI> url(YamlValue written) {
    return written.as(Urls::web, "a web address. Begin it with https://");
  }

  private static Optional<String> origin(YamlValue written) {
    return Names.matching(
            written,
            "(?i)https?://" + HOST + "/?",
            "an origin. Write the scheme and the host alone, such as https://example.com")
        .flatMap(
            text ->
                Urls.web(text.toLowerCase(Locale.ROOT))
                    .or(() -> written.refuse("This origin has no valid host.")))
        .map(Urls::origin);
  }

  private static Optional<String> source(YamlValue written) {
    return Names.matching(
        written,
        "(?i)(?:https?|wss?)://(?:\\*\\.)?" + HOST + PATH,
        "a source. Write it as https://cdn.example.com or https://*.example.com");
  }

  /** An address alone, or {@code src} with attributes. */
  private static Optional<Website.Script> script(YamlValue written) {
    var entries = written.isScalar() ? Map.<String, YamlValue.Entry>of() : written.byName();
    var attributes = new LinkedHashMap<String, String>();
    entries.forEach(
        (name, entry) -> {
          if (name.matches(ATTRIBUTE)) {
            entry
                .value()
                .text()
                .filter(
                    value ->
                        !name.equals("defer")
                            && !(name.equals("async") && value.equalsIgnoreCase("false")))
                .ifPresent(value -> attributes.put(name, value));
          } else if (!name.equals("src")) {
            entry
                .key()
                .error(
                    "A script has no "
                        + quote(name)
                        + ". It may have src, data-…, async, id, type, integrity, crossorigin and referrerpolicy.");
          }
        });
    var src =
        written.isScalar()
            ? Optional.of(written)
            : Optional.ofNullable(entries.get("src")).map(YamlValue.Entry::value);
    return src.or(
            () ->
                written.refuse(
                    "This script needs a src. Put inline code in a file in static/, and name that."))
        .flatMap(
            value ->
                Names.matching(
                    value,
                    "(?i)https?://" + HOST + PATH + "(?:\\?\\S*)?|[\\w][\\w./-]*\\.m?js",
                    "a script's address, or the name of a file in static/"))
        .map(text -> new Website.Script(text, attributes, written.place()));
  }
}
