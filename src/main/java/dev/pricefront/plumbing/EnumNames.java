package dev.pricefront.plumbing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Enum constants as files, forms and JSON spell them: in lower case. */
public final class EnumNames {
  private EnumNames() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Takes any letter case, and a hyphen for an underscore. */
  public static <E extends Enum<E>> Optional<E> find(Class<E> type, String word) {
    var name = word.strip().replace('-', '_');
    return Stream.of(type.getEnumConstants())
        .filter(e -> e.name().equalsIgnoreCase(name))
        .findAny();
  }

  public static List<String> all(Class<? extends Enum<?>> type) {
    return Stream.of(type.getEnumConstants()).map(EnumNames::of).toList();
  }
}
