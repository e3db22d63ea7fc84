package dev.pricefront.editor;

import dev.pricefront.plumbing.Spelling;
import java.util.List;
import java.util.Optional;

/**
 * Which keys a role may change. Whatever is not listed here, such as scripts, origins and return
 * addresses, can be changed only in the files.
 */
public record EditRights(Role role, boolean templatesAreOn) {
  /** The keys of pricing.yml that are words or looks. */
  public static final List<String> BRAND =
      List.of(
          "site/name",
          "site/languages",
          "brand/logo",
          "brand/wordmark",
          "brand/icon",
          "brand/share_image",
          "brand/home",
          "brand/accent",
          "brand/theme",
          "brand/font",
          "brand/heading_font",
          "brand/sections");

  public boolean allowPrices() {
    return role == Role.ADMIN;
  }

  public boolean allowTemplates() {
    return role == Role.ADMIN && templatesAreOn;
  }

  public boolean allow(EditKey key) {
    return refusal(key).isEmpty();
  }

  /** Why the key may not be changed. */
  public Optional<String> refusal(EditKey key) {
    if (key.kind() == EditKey.Kind.TEMPLATE && !allowTemplates()) {
      return Optional.of(
          role == Role.ADMIN
              ? "Editing templates is off. Set EDIT_TEMPLATES=true to turn it on."
              : "Only the admin may change templates.");
    }
    if (key.kind() != EditKey.Kind.PRICING || BRAND.contains(key.name())) {
      return Optional.empty();
    }
    if (!key.isPrice()) {
      return Optional.of(
          Spelling.quote(key.name()) + " can be changed only in pricing.yml itself.");
    }
    return allowPrices() ? Optional.empty() : Optional.of("Only the admin may change prices.");
  }
}
