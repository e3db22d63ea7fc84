package dev.pricefront.site;

/** One Price that {@code pricing.yml} asks for, with the Product that it belongs to. */
public record PriceSlot(Product product, Interval interval, Wish wish) {

  public enum Kind {
    PLAN,
    ADDON,
    USAGE
  }

  /**
   * What has a name of its own on an invoice: a plan at one step, an add-on or a meter.
   *
   * @param step empty unless it is a plan with steps
   */
  public record Product(Kind kind, String id, String step) {
    public static Product of(Plan plan, Plan.Step step) {
      return new Product(Kind.PLAN, plan.id(), step.id());
    }

    public static Product of(Addon addon) {
      return new Product(Kind.ADDON, addon.id(), "");
    }

    public static Product of(Usage usage) {
      return new Product(Kind.USAGE, usage.meter(), "");
    }

    /** Such as "growth 100k". */
    @Override
    public String toString() {
      return step.isEmpty() ? id : id + " " + step;
    }
  }

  public boolean isMetered() {
    return product.kind() == Kind.USAGE;
  }
}
