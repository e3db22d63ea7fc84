package dev.pricefront.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's own decoder, which also verifies the checksum and length, is the judge. */
class FastGzipTest {
  private final Random random = new Random(1);

  @Test
  void aTemplateShrinksToLessThanHalf() throws IOException {
    var html = Files.readString(Path.of("templates/converter.jte")).getBytes(UTF_8);

    assertRoundTrip(html);
    assertThat(FastGzip.compress(html)).hasSizeLessThan(html.length / 2);
  }

  @Test
  void runsOfEveryLengthComeBack() throws IOException {
    for (var length = 0; length < 600; length++) {
      assertRoundTrip(new byte[length]);
    }
  }

  @Test
  void bytesThatOnlyGrowComeBack() throws IOException {
    for (var length : new int[] {1, 2, 3, 4, 7, 8, 9, 100_000}) {
      var bytes = new byte[length];
      for (var i = 0; i < length; i++) {
        bytes[i] = (byte) random.nextInt(144, 256);
      }
      assertRoundTrip(bytes);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32_767, 32_768, 32_769})
  void aRepeatAtTheEdgeOfTheWindowComesBack(int distance) throws IOException {
    var word = "pricefront".getBytes(UTF_8);
    var bytes = Arrays.copyOf(word, distance + word.length);
    System.arraycopy(word, 0, bytes, distance, word.length);

    assertRoundTrip(bytes);
  }

  @Test
  void randomMixesOfNoiseAndRepeatsComeBack() throws IOException {
    for (var round = 0; round < 200; round++) {
      var bytes = new byte[random.nextInt(400, 80_000)];
      random.nextBytes(bytes);
      for (var repeat = 0; repeat < bytes.length / 100; repeat++) {
        var limit = bytes.length - 300;
        System.arraycopy(
            bytes, random.nextInt(limit), bytes, random.nextInt(limit), random.nextInt(300));
      }
      assertRoundTrip(bytes);
    }
  }

  private static void assertRoundTrip(byte[] bytes) throws IOException {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(FastGzip.compress(bytes)))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).as("first wrong byte").isEqualTo(-1);
    }
  }
}
