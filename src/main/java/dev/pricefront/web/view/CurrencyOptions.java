package dev.pricefront.web.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.pricefront.money.Country;
import dev.pricefront.money.LanguageFormats;
import gg.jte.Content;
import gg.jte.TemplateOutput;
import gg.jte.html.escape.Escape;
import gg.jte.output.StringOutput;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The {@code option} elements of one of the converter's pickers. They are most of its page, so
 * their HTML is built once for each language, and a request only marks the selected one.
 */
public final class CurrencyOptions implements Content {
  private static final String SELECTED = " selected";

  /** Providers also list withdrawn currencies, which would only clutter a picker. */
  private static final Set<Currency> IN_USE =
      Country.all().stream().flatMap(c -> c.currency().stream()).collect(toSet());

  /** Weak keys are compared by identity, and go when their rates are replaced. */
  private static final LoadingCache<List<Currency>, Map<Locale, Listing>> LISTINGS =
      Caffeine.newBuilder()
          .weakKeys()
          .executor(Runnable::run)
          .build(currencies -> new ConcurrentHashMap<>());

  private final Listing listing;
  private final Currency chosen;

  /** The options in one language, with none selected. */
  private static final class Listing {
    final LanguageFormats formats;
    final byte[] html;

    /** In the order of the options: the place in the HTML where "selected" would go. */
    final Map<Currency, Integer> offsets = new LinkedHashMap<>();

    Listing(List<Currency> known, Locale language) {
      formats = LanguageFormats.of(language);
      var bytes = new ByteArrayOutputStream();
      for (var currency : known) {
        if (IN_USE.contains(currency)) {
          bytes.writeBytes(opening(currency).getBytes(UTF_8));
          offsets.put(currency, bytes.size());
          bytes.writeBytes(closing(currency, formats).getBytes(UTF_8));
        }
      }
      html = bytes.toByteArray();
    }
  }

  /** The chosen currency is added at the end if it is withdrawn or has no rate. */
  CurrencyOptions(List<Currency> known, Currency chosen, Locale language) {
    this.listing = LISTINGS.get(known).computeIfAbsent(language, l -> new Listing(known, l));
    this.chosen = chosen;
  }

  List<Link> links() {
    return Stream.concat(listing.offsets.keySet().stream(), Stream.of(chosen))
        .distinct()
        .map(c -> new Link(c.getCurrencyCode(), listing.formats.nameOf(c), "", c.equals(chosen)))
        .toList();
  }

  @Override
  public void writeTo(TemplateOutput output) {
    var html = listing.html;
    var offset = listing.offsets.get(chosen);
    if (offset == null) {
      output.writeBinaryContent(html);
      output.writeContent(opening(chosen) + SELECTED + closing(chosen, listing.formats));
      return;
    }
    output.writeBinaryContent(Arrays.copyOf(html, offset));
    output.writeContent(SELECTED);
    output.writeBinaryContent(Arrays.copyOfRange(html, offset, html.length));
  }

  private static String opening(Currency currency) {
    return "<option value=\"" + currency + '"';
  }

  private static String closing(Currency currency, LanguageFormats formats) {
    var label = new StringOutput(64);
    Escape.htmlContent(currency + " · " + formats.nameOf(currency), label);
    return ">" + label + "</option>\n";
  }
}
