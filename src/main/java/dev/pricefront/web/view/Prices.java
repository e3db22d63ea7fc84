package dev.pricefront.web.view;

import dev.pricefront.plumbing.Spelling;
import gg.jte.Content;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * What a page with prices is given beside its {@link Page}.
 *
 * @param intervals the month/year switch; empty unless both are sold
 * @param saving the badge on that switch; empty if a year saves nothing
 * @param discount the sentence that explains struck prices; empty without them
 * @param structuredData a script element with the schema.org offers
 */
public record Prices(
    List<Card> cards,
    List<Link> intervals,
    String saving,
    String discount,
    Picker currency,
    List<Row> comparison,
    List<Question> questions,
    Content structuredData) {

  /** {@code fields}: hidden inputs that keep the visitor's other choices. */
  public record Picker(String code, String action, Content fields, List<Link> options) {}

  /** One cell for each card, in their order. */
  public record Row(String label, List<Cell> cells) {}

  /** A tick or a dash has its text too, for screen readers. */
  public record Cell(String text, boolean isYes, boolean isNo) {}

  public record Question(String question, String answer) {}

  /** The card of one plan. An unknown id fails the render check. */
  public Card card(String id) {
    return cards.stream()
        .filter(card -> card.id().equalsIgnoreCase(id))
        .findAny()
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "There is no plan "
                        + Spelling.quote(id)
                        + ". "
                        + Spelling.advice(id, cards.stream().map(Card::id).toList())));
  }
}
