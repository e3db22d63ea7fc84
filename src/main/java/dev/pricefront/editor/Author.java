package dev.pricefront.editor;

import dev.pricefront.plumbing.EnumNames;
import java.util.Locale;

/** Someone who has given a password, under the name that they chose. */
public record Author(Role role, String name) {
  private static final int MAX_NAME_LENGTH = 60;

  /** Tidies the name. HTTP Basic may give none, and then the role's is used. */
  public static Author of(Role role, String name) {
    var tidy = name.replaceAll("[\\p{C}\\s\\h]+", " ").strip();
    var length = Math.min(MAX_NAME_LENGTH, tidy.codePointCount(0, tidy.length()));
    return new Author(
        role,
        tidy.isEmpty()
            ? EnumNames.of(role)
            : tidy.substring(0, tidy.offsetByCodePoints(0, length)));
  }

  /** Names their draft. It includes the role, so that no editor can open an admin's. */
  public String id() {
    return EnumNames.of(role) + ":" + name.toLowerCase(Locale.ROOT);
  }

  public static boolean isAdmin(String id) {
    return id.startsWith(EnumNames.of(Role.ADMIN) + ":");
  }
}
