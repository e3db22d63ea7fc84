package dev.pricefront.site.reader;

import static dev.pricefront.plumbing.Spelling.quote;
import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Plan;
import dev.pricefront.site.yaml.YamlValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Reads the ids, links and codes that several parts of {@code pricing.yml} have. */
final class Names {
  private Names() {}

  /** An item of a list, with its id. */
  record Item(String id, YamlValue value, YamlValue.Section keys) {}

  /**
   * The items that have a valid id of their own.
   *
   * @param noun such as "plan"
   * @param example an id for the error message
   */
  static List<Item> items(
      List<YamlValue> list, String noun, String example, int max, String... keys) {
    if (list.size() > max) {
      list.get(max).error("A site may have " + max + " " + noun + "s. Remove some.");
      return List.of();
    }
    var items = new ArrayList<Item>();
    var ids = new HashMap<String, YamlValue>();
    for (var value : list) {
      var section = value.section(keys);
      var written =
          section
              .get("id")
              .or(
                  () ->
                      value.refuse(
                          "This " + noun + " needs an id, such as \"id: " + example + "\"."));
      var id = written.flatMap(text -> id(text, noun)).orElse(null);
      if (id == null) {
        continue;
      }
      var first = ids.putIfAbsent(id, written.get());
      if (first == null) {
        items.add(new Item(id, value, section));
      } else {
        written.get().duplicateOf(first);
      }
    }
    return items;
  }

  static Optional<String> id(YamlValue written, String noun) {
    var expected =
        (noun.startsWith("a") ? "an " : "a ")
            + noun
            + " id. Use up to 40 letters, digits, hyphens and underscores";
    return matching(written, "[A-Za-z0-9][\\w-]{0,39}", expected)
        .map(id -> id.toLowerCase(Locale.ROOT));
  }

  static Optional<String> matching(YamlValue written, String pattern, String expected) {
    return written.as(
        text -> text.matches(pattern) ? Optional.of(text) : Optional.empty(), expected);
  }

  /** One of the ids that another part of the file defines. */
  static Optional<String> oneOf(YamlValue written, String noun, Collection<String> known) {
    var id = written.text().map(text -> text.toLowerCase(Locale.ROOT));
    if (id.isPresent() && !known.contains(id.get())) {
      return written.refuse(
          "There is no "
              + noun
              + " "
              + quote(id.get())
              + ". "
              + (known.isEmpty() ? "Add it, or remove this." : Spelling.advice(id.get(), known)));
    }
    return id;
  }

  /** The paid plans that the key {@code plans} lists. Without that key, all of them. */
  static Set<String> paidPlans(YamlValue.Section keys, List<Plan> plans) {
    var paid = plans.stream().filter(plan -> plan.kind() == Plan.Kind.PAID).map(Plan::id).toList();
    if (keys.get("plans").isEmpty()) {
      return Set.copyOf(paid);
    }
    return keys.items("plans").stream()
        .flatMap(item -> oneOf(item, "paid plan", paid).stream())
        .collect(toUnmodifiableSet());
  }

  static Optional<String> link(YamlValue written) {
    return written.as(
        text ->
            Urls.web(text).isPresent() || text.matches("(mailto:|tel:|/(?!/))\\S*")
                ? Optional.of(text)
                : Optional.empty(),
        "a link. Begin it with https://, mailto:, tel: or /");
  }

  static Optional<String> taxCode(YamlValue written) {
    return matching(written, "txcd_[0-9]{8}", "one of Stripe's tax codes, such as txcd_10103001");
  }
}
