package dev.pricefront.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Schemas;
import dev.pricefront.testing.TestSite;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A gateway's side of the contract: a strict stand-in, and what its buyers can do. */
public abstract class FakeGateway extends FakeServer {
  public enum Outcome {
    PAID,
    DECLINED,
    PENDING,
    UNDERPAID
  }

  /** Requests that the real gateway would have refused. The contract fails on any. */
  final List<String> objections = new CopyOnWriteArrayList<>();

  public final TestSite site;

  public FakeGateway(TestSite site) {
    this.site = site;
    mend();
  }

  public abstract Answer handle(Request request);

  public abstract void act(String reference, Outcome outcome);

  /** Sends the event for a payment, signed rightly or not, and returns the status. */
  public abstract int tell(String reference, boolean genuine);

  /** In major units. */
  public abstract List<BigDecimal> refunds();

  final void mend() {
    answer(this::guarded);
  }

  public final synchronized Answer guarded(Request request) {
    try {
      return handle(request);
    } catch (AssertionError | RuntimeException e) {
      objections.add(request.path() + ": " + e);
      return Answer.of(400, "{}");
    }
  }

  /**
   * Holds a JSON body to that vendor's OpenAPI document. Without the reference data it does
   * nothing, and {@code VendorSchemasTest} is reported as skipped to say so.
   */
  public static void conforms(Optional<JsonNode> document, String path, JsonNode body) {
    document.ifPresent(
        api ->
            assertThat(
                    Schemas.violations(
                        api,
                        api.path("paths")
                            .path(path)
                            .at("/post/requestBody/content/application~1json/schema"),
                        body))
                .isEmpty());
  }

  public static String hmac(String algorithm, String key, String text) {
    return HexFormat.of()
        .formatHex(Digests.hmac(algorithm, key.getBytes(UTF_8), text.getBytes(UTF_8)));
  }
}
