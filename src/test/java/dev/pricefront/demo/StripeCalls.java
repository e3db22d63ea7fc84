package dev.pricefront.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.stripe.StripeClient;
import com.stripe.exception.InvalidRequestException;
import com.stripe.net.ApiResource;
import com.stripe.net.ApiResource.RequestMethod;
import com.stripe.net.RawRequestOptions;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestClock;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;

/** Requests through the real stripe-java client, written as forms. */
abstract class StripeCalls {
  private static final String REAL_KEY = System.getenv("STRIPE_CONTRACT_KEY");

  static final String MONTHLY = "recurring[interval]=month&";

  final AccountSettings account = new AccountSettings(false);

  @AutoClose
  final FakeStripe fakeStripe =
      new FakeStripe(account, new TestClock(), Optional.empty(), Optional.empty());

  final StripeSimulator simulator = fakeStripe.simulator();

  /** Whether the tests need no simulator, and so run against Stripe itself when given a key. */
  boolean suitsRealStripe() {
    return false;
  }

  /** A Price in euros, on a Product of its own. */
  String newPrice(String form) {
    return id(post("prices", "product_data[name]=Plan&currency=eur&" + form));
  }

  String newMeter(String eventName) {
    return id(
        post(
            "billing/meters",
            "display_name=Usage&default_aggregation[formula]=sum&event_name=" + eventName));
  }

  String metered(String eventName) {
    return MONTHLY + "recurring[usage_type]=metered&recurring[meter]=" + newMeter(eventName) + "&";
  }

  /** The parameter that gives a Session a new coupon. */
  String discount(String couponForm) {
    return "&discounts[0][coupon]=" + id(post("coupons", couponForm));
  }

  String onlyFor(String price) {
    return "&applies_to[products][0]=" + get("prices/" + price).path("product").asText();
  }

  /** Each line is a Price's id, then a space and a quantity unless it is metered. */
  @CanIgnoreReturnValue
  JsonNode checkout(String form, String... lines) {
    var all = new StringBuilder("success_url=https://example.com&" + form);
    for (var i = 0; i < lines.length; i++) {
      var item = "&line_items[" + i + "]";
      all.append(item).append("[price]=").append(lines[i].replace(" ", item + "[quantity]="));
    }
    return post("checkout/sessions", all.toString());
  }

  /**
   * Each tier is "bound each" or "bound each flat". {@code name}: the parameter that holds them.
   */
  static String tiers(String name, String... tiers) {
    var fields = List.of("up_to", "unit_amount_decimal", "flat_amount");
    var form = new StringBuilder();
    for (var i = 0; i < tiers.length; i++) {
      var values = tiers[i].split(" ", -1);
      for (var j = 0; j < values.length; j++) {
        form.append("&%s[%s][%s]=%s".formatted(name, i, fields.get(j), values[j]));
      }
    }
    return form.toString();
  }

  static String tiered(String mode, String... tiers) {
    return "billing_scheme=tiered&tiers_mode=" + mode + tiers("tiers", tiers);
  }

  @CanIgnoreReturnValue
  static InvalidRequestException refused(Runnable call) {
    var thrown = catchThrowable(call::run);
    assertThat(thrown).hasCauseInstanceOf(InvalidRequestException.class);
    return (InvalidRequestException) thrown.getCause();
  }

  static String id(JsonNode object) {
    return object.path("id").asText();
  }

  static long total(JsonNode session) {
    return session.path("amount_total").asLong();
  }

  @CanIgnoreReturnValue
  JsonNode get(String path) {
    return send(RequestMethod.GET, path, null, null);
  }

  @CanIgnoreReturnValue
  JsonNode post(String path, String form) {
    return send(RequestMethod.POST, path, form, null);
  }

  @CanIgnoreReturnValue
  JsonNode delete(String path) {
    return send(RequestMethod.DELETE, path, null, null);
  }

  /** As the client's own class reads it. */
  <T> T typed(String path, Class<T> type) {
    return ApiResource.GSON.fromJson(get(path).toString(), type);
  }

  JsonNode send(RequestMethod method, String path, String form, RawRequestOptions options) {
    return Json.parse(
            Io.get(() -> client().rawRequest(method, "/v1/" + path, form, options)).body())
        .orElseThrow();
  }

  private StripeClient client() {
    if (REAL_KEY != null && suitsRealStripe()) {
      assertThat(REAL_KEY.startsWith("sk_test_")).as("a test key").isTrue();
      return new StripeClient(REAL_KEY);
    }
    return StripeClient.builder()
        .setApiKey(FakeStripe.KEY)
        .setApiBase(fakeStripe.url().toString())
        .build();
  }
}
