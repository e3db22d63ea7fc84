package dev.pricefront.orders;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Who is buying, as far as is known. Each part may be empty.
 *
 * @param ref the seller's own id for them
 * @param customer the gateway's id for them
 */
public record Buyer(String ref, String email, String customer) {
  public static final Buyer UNKNOWN = new Buyer("", "", "");
  private static final Pattern REF = Pattern.compile("\\P{Cc}{0,200}");
  private static final String ATOM = "[^\\s\\p{Cc}@.,;:<>()\\[\\]\\\\\"]+";
  private static final Pattern EMAIL =
      Pattern.compile("(?=.{3,254}$)ATOM(\\.ATOM)*@ATOM(\\.ATOM)+".replace("ATOM", ATOM));

  /**
   * Reads a buyer from a link or a form. Empty if the ref is invalid, as the payment could not be
   * matched to a user. An invalid e-mail address is dropped, since the payment page asks for one
   * anyway.
   */
  public static Optional<Buyer> of(String ref, String email) {
    if (ref.isEmpty() && email.isEmpty()) {
      return Optional.of(UNKNOWN);
    }
    // An unescaped + in a link arrives as a space.
    var address = email.strip().replace(' ', '+');
    if (!REF.matcher(ref.strip()).matches()) {
      return Optional.empty();
    }
    return Optional.of(new Buyer(ref.strip(), isEmail(address) ? address : "", ""));
  }

  public static boolean isEmail(String text) {
    return EMAIL.matcher(text).matches();
  }

  /** What links and forms must pass on. */
  public Map<String, String> parameters() {
    var parameters = new LinkedHashMap<String, String>();
    parameters.put("ref", ref);
    parameters.put("email", email);
    parameters.values().removeIf(String::isEmpty);
    return parameters;
  }

  /** Keeps personal details out of logs. */
  @Override
  public String toString() {
    return "Buyer";
  }
}
