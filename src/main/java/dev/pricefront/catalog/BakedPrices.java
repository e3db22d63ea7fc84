package dev.pricefront.catalog;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.money.Numeral;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Problems;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds prices that were typed into copy, such as "144 €/Jahr", and works out which of the
 * catalog's they are. An amount is never converted and never just given another sign: it becomes
 * the matching price, or it stays as it is.
 */
public final class BakedPrices {
  private static final String NUMBER =
      "(?:[0-9]{1,3}(?:[.,][0-9]{3}(?![0-9])|['’\\h][0-9]{3}|,[0-9]{2}(?=,[0-9]))++|[0-9]++)(?:[.,](?:[0-9]++|[-–]))?+";
  // "€15–30" and "10 to 15 €" name two amounts with one sign; half of one must not be replaced.
  private static final String RANGE = "\\h?(?:[-–—~〜]|to\\h|bis\\h|à\\h)\\h?";
  private static final Pattern RANGE_BEFORE = Pattern.compile("[0-9]" + RANGE + "$");
  private static final Pattern GOES_ON =
      Pattern.compile(RANGE + "[0-9]|[kKM]\\b|\\h?(?:[Mm]illi|[Bb]illion|Mio|Mrd|bn\\b|万|億)");

  /**
   * The kinds of figure that a typed amount is matched against, in order. So "€12" is taken for a
   * monthly price of 12 if there is one, and only otherwise for a twelfth of a yearly 144.
   */
  private static final List<PlaceholderFigure.Kind> MEANINGS =
      List.of(PlaceholderFigure.Kind.PRICE, PlaceholderFigure.Kind.YEAR_PER_MONTH);

  private final Catalog catalog;
  private final Pattern anyAmount;
  private final Map<Locale, Pattern> patterns = new ConcurrentHashMap<>();
  private final Map<Phrase, List<TypedPrice>> typedPrices = new ConcurrentHashMap<>();

  /**
   * An amount in the default currency, where it is in its phrase, and the prices that it equals.
   */
  private record TypedPrice(int start, int end, List<Meaning> meanings) {}

  private record Meaning(Plan plan, PlaceholderFigure figure) {
    String placeholder() {
      return "{" + plan.id() + "." + figure.name() + "}";
    }
  }

  public BakedPrices(Catalog catalog) {
    this.catalog = catalog;
    var sign =
        catalog.currencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(joining("|", "(?:\\p{Sc}|\\b(?:", ")\\b)"));
    this.anyAmount =
        Pattern.compile(sign + "\\h?" + NUMBER + "|(?<![0-9])" + NUMBER + "\\h?" + sign);
  }

  /** The typed prices that stand for one amount in these terms. */
  List<PhraseTemplate.Filling> localize(Phrase phrase, Terms terms, Function<Money, String> write) {
    var fillings = new ArrayList<PhraseTemplate.Filling>();
    for (var price : typedPrices.computeIfAbsent(phrase, this::findTypedPrices)) {
      var amounts = amounts(price.meanings(), terms);
      if (amounts.size() == 1) {
        var text = write.apply(amounts.iterator().next());
        fillings.add(new PhraseTemplate.Filling(price.start(), price.end(), text, null));
      }
    }
    return fillings;
  }

  /** A line for each amount that is taken for a price, since it may equal one by chance. */
  public List<String> replacements(Phrase phrase) {
    var lines = new ArrayList<String>();
    for (var price : findTypedPrices(phrase)) {
      if (!price.meanings().isEmpty()) {
        var typed = phrase.text().substring(price.start(), price.end());
        lines.add(
            "%s: note: %s is replaced by %s. To keep it as typed, write {\"%s\"}."
                .formatted(
                    phrase.place(),
                    Spelling.quote(typed),
                    price.meanings().stream().map(Meaning::placeholder).collect(joining(" or ")),
                    typed));
      }
    }
    return lines;
  }

  public void check(Phrase phrase, Problems problems) {
    if (!isSearched(phrase)) {
      return;
    }
    var rest = pattern(phrase.language()).matcher(phrase.searchable()).replaceAll("…");
    for (var match : anyAmount.matcher(rest).results().toList()) {
      problems.warn(
          phrase.place(),
          Spelling.quote(match.group())
              + " is not in "
              + catalog.defaultCurrency()
              + ", so every visitor sees it as it is written."
              + " If it is a plan's price, write a placeholder such as {pro.month}; if not, write {\""
              + match.group()
              + "\"}.");
    }
    for (var match : pattern(phrase.language()).matcher(phrase.searchable()).results().toList()) {
      var meanings = meanings(phrase, match);
      var typed = Spelling.quote(match.group());
      if (meanings.isEmpty()) {
        problems.warn(
            phrase.place(),
            typed
                + " matches no price, so every visitor sees it as it is written."
                + " If it is a plan's price, write a placeholder such as {pro.month}; if not, write {\""
                + match.group()
                + "\"}.");
      } else if (catalog.currencies().stream()
          .anyMatch(currency -> amounts(meanings, Terms.plain(currency)).size() > 1)) {
        problems.warn(
            phrase.place(),
            typed
                + " matches several prices that differ in other currencies, where it is left as"
                + " it is. Write "
                + meanings.stream().map(Meaning::placeholder).collect(joining(" or "))
                + ".");
      }
    }
  }

  /** The first amount in the default currency, for text in which none can be replaced. */
  public Optional<String> firstIn(String text) {
    if (!hasDigit(text)) {
      return Optional.empty();
    }
    return pattern(Locale.ENGLISH).matcher(text).results().map(MatchResult::group).findFirst();
  }

  private boolean isSearched(Phrase phrase) {
    return catalog.pricing().copyOptions().replacesPrices()
        && hasDigit(phrase.searchable())
        && !BrandKeys.isAddress(phrase.key());
  }

  /** Most text has none, and the patterns are slow to find that out. */
  private static boolean hasDigit(String text) {
    for (var i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
        return true;
      }
    }
    return false;
  }

  private List<TypedPrice> findTypedPrices(Phrase phrase) {
    if (!isSearched(phrase)) {
      return List.of();
    }
    return pattern(phrase.language())
        .matcher(phrase.searchable())
        .results()
        .map(match -> new TypedPrice(match.start(), match.end(), meanings(phrase, match)))
        .toList();
  }

  private Set<Money> amounts(List<Meaning> meanings, Terms terms) {
    return meanings.stream()
        .map(meaning -> meaning.figure().amount(catalog, terms))
        .collect(toSet());
  }

  private List<Meaning> meanings(Phrase phrase, MatchResult match) {
    var text = phrase.text();
    var signFirst = match.group(1) != null;
    var partOfMore =
        signFirst
            ? GOES_ON.matcher(text).region(match.end(), text.length()).lookingAt()
            : RANGE_BEFORE.matcher(text).region(0, match.start()).find();
    var numeral = Numeral.read(match.group(signFirst ? 1 : 2));
    if (partOfMore || numeral.isEmpty()) {
      return List.of();
    }
    // "1,500" means 1500, unless the currency has three decimals. Then the language decides.
    var value =
        catalog.defaultCurrency().getDefaultFractionDigits() == 3
            ? numeral.get().in(phrase.language())
            : numeral.get().value();
    return MEANINGS.stream()
        .map(kind -> equalTo(value, kind))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Meaning> equalTo(BigDecimal value, PlaceholderFigure.Kind kind) {
    var terms = Terms.plain(catalog.defaultCurrency());
    var found = new ArrayList<Meaning>();
    for (var plan : catalog.plans()) {
      for (var figure : PlaceholderFigure.of(plan.id(), catalog.pricing()).orElseThrow().values()) {
        if (figure.kind() == kind && figure.amount(catalog, terms).major().compareTo(value) == 0) {
          found.add(new Meaning(plan, figure));
        }
      }
    }
    return found;
  }

  private Pattern pattern(Locale language) {
    return patterns.computeIfAbsent(
        language,
        l -> {
          var mark =
              Currencies.marks(catalog.defaultCurrency(), language).stream()
                  .sorted(comparing(String::length).reversed())
                  .map(Pattern::quote)
                  .collect(joining("|", "(?i:", ")"));
          // A letter or another code beside the sign makes it another currency: CA$15, $15 CAD.
          var signFirst =
              "(?<![A-Za-z])"
                  + mark
                  + "\\h?("
                  + NUMBER
                  + ")(?:\\h?"
                  + catalog.defaultCurrency()
                  + "\\b)?";
          var signLast =
              "(?<![A-Za-z0-9]|[0-9][.,])(" + NUMBER + ")\\h?" + mark + "(?![A-Za-z0-9])";
          return Pattern.compile("(?:" + signFirst + "|" + signLast + ")(?!\\h?[A-Z]{2}D\\b)");
        });
  }
}
