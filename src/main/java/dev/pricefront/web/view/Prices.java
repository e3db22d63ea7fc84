package dev.pricefront.web.view;

import dev.pricefront.site.Interval;
import gg.jte.Content;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a page with prices is given beside its {@link Page}.
 *
 * @param cards those of the chosen group
 * @param intervals the switch between terms; empty unless a plan has several
 * @param savings the badge of each term on that switch that saves something, by its code
 * @param discount the sentence that explains a regional price; empty without one
 * @param structuredData a script element with the schema.org offers
 * @param tabs one for each group, if groups are shown as tabs
 * @param sections one for each group, if groups are shown below each other; else one for the page
 * @param warning what is wrong with the choices in the URL; usually empty
 * @param hasOffers whether the page needs {@code offers.css} and {@code offers.js}
 * @param allPlansUrl on a page for one plan, the pricing page with the same buyer and code; else
 *     empty
 * @param account what a signed-in user has; empty without a signed link
 * @param anyCard gives the card of a plan in any group
 */
public record Prices(
    List<Card> cards,
    List<Link> intervals,
    Map<String, String> savings,
    String discount,
    Picker currency,
    List<Row> comparison,
    List<Question> questions,
    Content structuredData,
    List<Link> tabs,
    List<Section> sections,
    String warning,
    boolean hasOffers,
    String allPlansUrl,
    Optional<AccountBar> account,
    Function<String, Card> anyCard) {

  /** {@code fields}: hidden inputs that keep the visitor's other choices. */
  public record Picker(String code, String action, Content fields, List<Link> options) {}

  /**
   * One group's part of the page.
   *
   * @param id empty if the site has no groups
   * @param title empty unless groups are shown below each other
   */
  public record Section(
      String id,
      String title,
      String text,
      List<StepPicker> pickers,
      List<Card> cards,
      List<Row> comparison) {}

  /**
   * A slider or a list that moves several cards.
   *
   * @param field the URL parameter that it sets
   * @param position the index of the chosen step
   * @param fields hidden inputs that keep the visitor's other choices
   */
  public record StepPicker(
      String id,
      String field,
      String label,
      boolean isSlider,
      List<Link> steps,
      int position,
      String action,
      Content fields) {
    public String chosen() {
      return steps.get(position).label();
    }
  }

  /**
   * One row of the comparison.
   *
   * @param cells one for each card, in their order
   * @param heading the title of the group of rows that begins here; usually empty
   */
  public record Row(Prose richLabel, List<Cell> cells, Prose richNote, String heading) {
    public String label() {
      return richLabel.plain();
    }

    public String note() {
      return richNote.plain();
    }
  }

  /** A tick or a dash has its text too, for screen readers. {@code note} is a second line. */
  public record Cell(Prose richText, boolean isYes, boolean isNo, Prose richNote) {
    public String text() {
      return richText.plain();
    }

    public String note() {
      return richNote.plain();
    }
  }

  public record Question(Prose richQuestion, Prose richAnswer) {
    public String question() {
      return richQuestion.plain();
    }

    public String answer() {
      return richAnswer.plain();
    }
  }

  /** The badge of the yearly term; empty if a year saves nothing. */
  public String saving() {
    return saving(Interval.YEAR.toString());
  }

  public String saving(String interval) {
    return savings.getOrDefault(interval, "");
  }

  /** The card of one plan. An unknown id fails the render check. */
  public Card card(String id) {
    return anyCard.apply(id);
  }

  /** The same page with only one section's cards and comparison. */
  public Prices in(Section section) {
    return new Prices(
        section.cards(),
        intervals,
        savings,
        discount,
        currency,
        section.comparison(),
        questions,
        structuredData,
        tabs,
        List.of(section),
        warning,
        hasOffers,
        allPlansUrl,
        account,
        anyCard);
  }

  Prices withDiscount(String sentence) {
    return new Prices(
        cards,
        intervals,
        savings,
        sentence,
        currency,
        comparison,
        questions,
        structuredData,
        tabs,
        sections,
        warning,
        hasOffers,
        allPlansUrl,
        account,
        anyCard);
  }
}
