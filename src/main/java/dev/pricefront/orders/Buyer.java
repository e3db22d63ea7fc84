package dev.pricefront.orders;

import dev.pricefront.site.Website;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Who is buying, as far as is known. Each part may be empty.
 *
 * @param ref the seller's own id for them
 * @param customer the gateway's id for them
 * @param campaign where they came from
 */
public record Buyer(String ref, String email, String customer, Campaign campaign) {
  public static final Buyer UNKNOWN = new Buyer("", "", "");
  public static final String ID = "client_reference_id";

  private static final Pattern REF = Pattern.compile("\\P{Cc}{0,200}");
  private static final String ATOM = "[^\\s\\p{Cc}@.,;:<>()\\[\\]\\\\\"]+";
  private static final Pattern EMAIL =
      Pattern.compile("(?=.{3,254}$)ATOM(\\.ATOM)*@ATOM(\\.ATOM)+".replace("ATOM", ATOM));

  public Buyer(String ref, String email, String customer) {
    this(ref, email, customer, Campaign.NONE);
  }

  /** Reads a link's or a form's parameters. Empty if the buyer's id is invalid. */
  public static Optional<Buyer> read(Map<String, String> parameters, Website site) {
    if (parameters.isEmpty()) {
      return Optional.of(UNKNOWN);
    }
    var id = parameters.getOrDefault(ID, "");
    var campaign = Campaign.read(parameters, site.refIsCampaign());
    return of(
            id.isBlank() ? parameters.getOrDefault(site.refName(), "") : id,
            parameters.getOrDefault("email", ""))
        .map(buyer -> buyer.with(campaign));
  }

  /**
   * Makes a buyer of an id and an address. Empty if the ref is invalid, as the payment could not be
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

  public Buyer with(Campaign other) {
    return new Buyer(ref, email, customer, other);
  }

  /** Whether the buyer has an id, an e-mail address or a Customer. Campaign tags do not count. */
  public boolean isKnown() {
    return !ref.isEmpty() || !email.isEmpty() || !customer.isEmpty();
  }

  /** What links and forms must pass on. {@code refName} is {@link Website#refName}. */
  public Map<String, String> parameters(String refName) {
    var parameters = new LinkedHashMap<String, String>();
    parameters.put(refName, ref);
    parameters.put("email", email);
    parameters.values().removeIf(String::isEmpty);
    parameters.putAll(campaign.tags());
    return parameters;
  }

  /** Keeps personal details out of logs. */
  @Override
  public String toString() {
    return "Buyer";
  }
}
