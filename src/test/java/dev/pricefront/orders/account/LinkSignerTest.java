package dev.pricefront.orders.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.orders.Buyer;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.site.env.Environment;
import dev.pricefront.testing.TestClock;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkSignerTest {
  private static final String SECRET = "0123456789abcdef0123456789abcdef";
  private static final String NEWER = "fedcba9876543210fedcba9876543210";
  private static final String HS256 = "{\"alg\":\"HS256\",\"typ\":\"JWT\"}";
  private static final Buyer USER = new Buyer("user-7", "u@example.com", "cus_1");

  private final TestClock clock = new TestClock();
  private final LinkSigner signer = signer(Map.of(LinkSigner.SECRET, SECRET), "key");

  @Test
  void aLinkNamesItsUserForHalfAnHour() {
    var link = signer.sign(USER, Optional.of(URI.create("https://app.example/billing")));

    clock.advance(Duration.ofMinutes(30).minusSeconds(1));
    assertThat(signer.verify(link.token())).contains(link);
    assertThat(link.toString()).doesNotContain(link.token());
    clock.advance(Duration.ofSeconds(1));
    assertThat(signer.verify(link.token())).isEmpty();
  }

  @Test
  void anApplicationCanSignOneWithNoLibrary() {
    var token = jwt(HS256, "{\"ref\":7,\"exp\":" + in(3600) + "}", "HmacSHA256");

    assertThat(signer.verify(token).orElseThrow().buyer().ref()).isEqualTo("7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'ref':'a'}",
        "{'ref':'a','exp':FAR}",
        "{'ref':'a','exp':'SOON'}",
        "{'ref':'a','exp':SOON,'nbf':SOON}",
        "{'exp':SOON}",
        "{'ref':' ','email':'nobody','exp':SOON}",
        "{'ref':['a'],'exp':SOON}",
        "{'customer':'%','exp':SOON}",
        "{'ref':'a','return_url':'javascript:x','exp':SOON}",
        "[]"
      })
  void claimsThatAreMissingOrWrongAreRefused(String claims) {
    var json = claims.replace('\'', '"').replace("SOON", in(600)).replace("FAR", in(3661));

    assertThat(signer.verify(jwt(HS256, json, "HmacSHA256"))).isEmpty();
  }

  @Test
  void anotherAlgorithmIsRefused() {
    var claims = "{\"ref\":\"a\",\"exp\":" + in(600) + "}";

    assertThat(signer.verify(jwt("{\"alg\":\"HS512\"}", claims, "HmacSHA512"))).isEmpty();
    assertThat(signer.verify(jwt("{\"alg\":\"none\"}", claims, "HmacSHA256"))).isEmpty();
    assertThat(signer.verify(jwt("null", claims, "HmacSHA256"))).isEmpty();
    assertThat(signer.verify(encode("{\"alg\":\"none\"}") + "." + encode(claims) + ".")).isEmpty();
  }

  @Test
  void aChangeToAnyCharacterIsNoticed() {
    var token = signer.sign(USER, Optional.empty()).token();

    for (var i = 0; i < token.length(); i++) {
      var altered = new StringBuilder(token);
      altered.setCharAt(i, (char) (token.charAt(i) + 1));
      assertThat(signer.verify(altered.toString())).as("character %s", i).isEmpty();
    }
  }

  @Test
  void duringARotationTheFirstSecretSignsAndBothVerify() {
    var both = signer(Map.of(LinkSigner.SECRET, NEWER + ", " + SECRET), "key");
    var newer = signer(Map.of(LinkSigner.SECRET, NEWER), "key");
    var old = signer.sign(USER, Optional.empty()).token();

    assertThat(both.verify(old)).isPresent();
    assertThat(newer.verify(both.sign(USER, Optional.empty()).token())).isPresent();
    assertThat(newer.verify(old)).isEmpty();
  }

  @Test
  void withNoSecretALinkLastsAsLongAsBothKeysDo() {
    var test = Map.of("STRIPE_SECRET_KEY", "sk_test_a");
    var token = signer(test, "key").sign(USER, Optional.empty()).token();

    assertThat(signer(test, "key").verify(token)).isPresent();
    assertThat(signer(test, "other").verify(token)).isEmpty();
    assertThat(signer(Map.of("STRIPE_SECRET_KEY", "sk_live_a"), "key").verify(token)).isEmpty();
  }

  @Test
  void aShortSecretIsRefusedWithoutBeingRepeated() {
    assertThatThrownBy(() -> signer(Map.of(LinkSigner.SECRET, SECRET + ",hunter2"), "key"))
        .hasMessageContaining("PRICING_LINK_SECRET must have at least 32 characters")
        .hasMessageNotContaining("hunter2");
  }

  private LinkSigner signer(Map<String, String> variables, String apiKey) {
    return LinkSigner.from(
        Environment.of(variables, Path.of("no-such-folder")), Optional.of(apiKey), clock);
  }

  private String in(long seconds) {
    return Long.toString(clock.instant().getEpochSecond() + seconds);
  }

  private static String jwt(String header, String claims, String algorithm) {
    var signed = encode(header) + "." + encode(claims);
    var signature = Digests.hmac(algorithm, SECRET.getBytes(UTF_8), signed.getBytes(UTF_8));
    return signed + "." + Base64.getUrlEncoder().withoutPadding().encodeToString(signature);
  }

  private static String encode(String json) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(json.getBytes(UTF_8));
  }
}
