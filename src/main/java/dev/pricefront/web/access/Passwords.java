package dev.pricefront.web.access;

import dev.pricefront.editor.Role;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.OperatorException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The password of each role. A role without one is closed. */
public final class Passwords {
  private final Map<Role, String> byRole = new EnumMap<>(Role.class);

  public Passwords(Optional<String> admin, Optional<String> editor) {
    if (admin.isPresent() && admin.equals(editor)) {
      throw new OperatorException(
          "EDITOR_PASSWORD is the same as ADMIN_PASSWORD, so it would open orders and prices. Choose another.");
    }
    admin.ifPresent(password -> byRole.put(Role.ADMIN, password));
    editor.ifPresent(password -> byRole.put(Role.EDITOR, password));
  }

  Map<Role, String> all() {
    return byRole;
  }

  /** Whether any password opens what this role may use. */
  boolean open(Role needed) {
    return byRole.containsKey(Role.ADMIN) || byRole.containsKey(needed);
  }

  Optional<Map.Entry<Role, String>> matching(String offered) {
    return byRole.entrySet().stream()
        .filter(entry -> Digests.same(entry.getValue(), offered))
        .findAny();
  }
}
