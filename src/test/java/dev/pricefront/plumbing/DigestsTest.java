package dev.pricefront.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored ids and file names are derived from these, so the values must never change. */
class DigestsTest {
  @Test
  void aFingerprintIsTheStartOfSha256() {
    assertThat(Digests.fingerprint("abc".getBytes(UTF_8))).isEqualTo("ba7816bf8f01cfea");
  }

  @Test
  void anIdDependsOnWhereItsPartsAreDivided() {
    assertThat(Digests.name("pay_", "abc")).isEqualTo("pay_ba7816bf8f01cfea414140de");
    assertThat(Digests.name("", "ab", "c"))
        .isNotEqualTo(Digests.name("", "a", "bc"))
        .startsWith(Digests.fingerprint("ab\nc".getBytes(UTF_8)));
  }

  @Test
  void anHmacOfPartsMatchesRfc4231() {
    var mac =
        Digests.hmac(
            "HmacSHA256",
            "Jefe".getBytes(UTF_8),
            "what do ya ".getBytes(UTF_8),
            "want for nothing?".getBytes(UTF_8));

    assertThat(HexFormat.of().formatHex(mac))
        .isEqualTo("5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
  }

  @ParameterizedTest
  @CsvSource({"secret, true", "Secret, false", "secre, false", "secrets, false", "'', false"})
  void onlyTheWholeSecretMatches(String offered, boolean same) {
    assertThat(Digests.same("secret", offered)).isEqualTo(same);
  }
}
