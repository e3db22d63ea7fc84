package dev.pricefront.site;

import java.util.List;
import java.util.regex.Pattern;

/** The copy keys of the header, footer, banner, quotations, customers, badges and footnotes. */
public final class BrandKeys {
  /** With # for any number. */
  public static final List<String> OF_PAGE =
      List.of(
          "banner.text",
          "banner.url",
          "header.#.label",
          "header.#.url",
          "header.button.label",
          "header.button.url",
          "footer.#.label",
          "footer.#.url",
          "footer.text",
          "customers.title",
          "customer.#.name",
          "customer.#.logo",
          "quotations.title",
          "quotation.#.text",
          "quotation.#.name",
          "quotation.#.role",
          "quotation.#.photo");

  private static final Pattern ANY =
      Pattern.compile(
          String.join("|", OF_PAGE).replace(".", "\\.").replace("#", "[0-9]{1,6}")
              + "|plan\\..+\\.(?:badge|footnote)");
  private static final Pattern LINK =
      Pattern.compile("(?i)(?:https?://[^/\\s]|mailto:|tel:|/(?![/\\\\])|#)[^\\s\\p{Cntrl}]*");

  /** Ends a message about a link that is not safe. */
  public static final String LINK_ADVICE = "Begin it with https://, mailto:, tel:, / or #.";

  private BrandKeys() {}

  public static boolean includes(String key) {
    return ANY.matcher(key).matches();
  }

  public static boolean isLink(String key) {
    return key.endsWith(".url") && includes(key);
  }

  public static boolean isPicture(String key) {
    return (key.endsWith(".logo") || key.endsWith(".photo")) && includes(key);
  }

  /** An address is taken as it is written, and needs no translation. */
  public static boolean isAddress(String key) {
    return isLink(key) || isPicture(key);
  }

  /** Whether copy may link to this address, which it may not if that could run code. */
  public static boolean isSafeLink(String address) {
    return LINK.matcher(address).matches();
  }
}
