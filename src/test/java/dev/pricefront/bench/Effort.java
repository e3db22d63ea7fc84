package dev.pricefront.bench;

/** How long to measure: a warm-up for the JIT compiler, then the median of a few rounds. */
record Effort(int warmUpSeconds, int rounds, int seconds) {
  static final Effort QUICK = new Effort(12, 3, 2);
  static final Effort FULL =
      new Effort(
          Integer.getInteger("warmup", 24),
          Integer.getInteger("rounds", 9),
          Integer.getInteger("seconds", 2));
}
