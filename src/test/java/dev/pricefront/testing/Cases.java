package dev.pricefront.testing;

import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** For a {@code @TestFactory}: cases that are reported one by one, and share one started site. */
public final class Cases {
  private Cases() {}

  public static <T> Stream<DynamicTest> each(Collection<T> cases, ThrowingConsumer<T> test) {
    return DynamicTest.stream(cases.stream(), input -> "[" + input + "]", test);
  }

  /** Each key is an input, and its value is what the test expects. */
  public static <K, V> Stream<DynamicTest> each(Map<K, V> cases, BiConsumer<K, V> test) {
    return each(cases.keySet(), input -> test.accept(input, cases.get(input)));
  }
}
