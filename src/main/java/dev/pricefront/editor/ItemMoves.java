package dev.pricefront.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the features, questions and other numbered items that some changes move. A move is stored
 * as new texts under both numbers, so it shows as an item's title leaving one number for another.
 */
public final class ItemMoves {
  /** The list, the item's number, and the rest of the key. */
  private static final Pattern ITEM =
      Pattern.compile(
          "((?:faq|compare|customer|quotation|header|footer|plan\\..+\\.feature)\\.)(\\d{1,6})(\\..+|)");

  private static final Set<String> TITLES =
      Set.of("", ".question", ".label", ".name", ".text", ".heading");

  private final Map<Item, Item> targets = new LinkedHashMap<>();
  private final Map<Item, Item> origins = new HashMap<>();

  /** A section's heading does not travel with its row, so headings count as a list of their own. */
  private record Item(String list, String number, boolean isHeading) {}

  private record Part(Item item, Locale language, String rest) {
    static Optional<Part> of(EditKey key) {
      var match = ITEM.matcher(key.kind() == EditKey.Kind.COPY ? key.copyKey() : "");
      return match.matches()
          ? Optional.of(
              new Part(
                  new Item(match.group(1), match.group(2), match.group(3).equals(".heading")),
                  key.language(),
                  match.group(3)))
          : Optional.empty();
    }

    /** The same for equal texts of one list, whatever their numbers. */
    List<Object> withText(String text) {
      return List.of(item.list(), language, rest, text);
    }

    EditKey in(Item other) {
      return EditKey.copy(language, other.list() + other.number() + rest);
    }
  }

  public ItemMoves(List<Change> changes) {
    var arrivals = new HashMap<List<Object>, List<Item>>();
    for (var change : changes) {
      title(change.key(), change.after())
          .ifPresent(
              part ->
                  arrivals
                      .computeIfAbsent(part.withText(change.after()), text -> new ArrayList<>())
                      .add(part.item()));
    }
    for (var change : changes) {
      var part = title(change.key(), change.before()).orElse(null);
      var found = part == null ? null : arrivals.get(part.withText(change.before()));
      if (part != null && found != null && found.size() == 1) {
        add(part.item(), found.get(0));
      }
    }
  }

  private static Optional<Part> title(EditKey key, String text) {
    return Part.of(key).filter(part -> !text.isEmpty() && TITLES.contains(part.rest()));
  }

  private void add(Item from, Item to) {
    if (!from.equals(to) && !targets.containsKey(from) && !origins.containsKey(to)) {
      targets.put(from, to);
      origins.put(to, from);
    }
  }

  public boolean isEmpty() {
    return targets.isEmpty();
  }

  /** Where this key's text is after the changes. The same key if its item has not moved. */
  public EditKey targetOf(EditKey key) {
    return follow(key, targets);
  }

  /** Where the text that is now at this key was before. */
  public EditKey originOf(EditKey key) {
    return follow(key, origins);
  }

  /** Whether this is the title of an item that has moved here. */
  public boolean isMovedTitle(EditKey key) {
    return Part.of(key)
        .filter(part -> TITLES.contains(part.rest()) && origins.containsKey(part.item()))
        .isPresent();
  }

  private static EditKey follow(EditKey key, Map<Item, Item> steps) {
    return Part.of(key)
        .map(part -> part.in(steps.getOrDefault(part.item(), part.item())))
        .orElse(key);
  }
}
