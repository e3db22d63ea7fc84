package dev.pricefront.web.brand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaletteTest {
  private static final Colour YELLOW = new Colour(0xffff00);

  @Test
  void contrastIsTheRatioOfWcag() {
    assertThat(Colour.BLACK.contrast(Colour.WHITE)).isCloseTo(21, within(0.001));
    assertThat(Colour.WHITE.contrast(new Colour(0x767676))).isCloseTo(4.54, within(0.01));
    assertThat(new Colour(0x0000ff).contrast(Colour.WHITE)).isCloseTo(8.59, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {0xffff00, 0xffffff, 0, 0x777777, 0xfffff0, 0x000010, 0x00ffff, 0x0000ff})
  void aHardColourGivesEnoughContrast(int accent) {
    assertThat(faults(accent)).isEmpty();
  }

  @Test
  void soDoesEveryColourOnAGridOfAThousand() {
    var faults =
        IntStream.range(0, 1000)
            .map(n -> (level(n / 100) << 16) | (level(n / 10 % 10) << 8) | level(n % 10))
            .mapToObj(PaletteTest::faults)
            .flatMap(List::stream);

    assertThat(faults).isEmpty();
  }

  @Test
  void buttonsKeepTheAccentWhereItCanBeSeen() {
    assertThat(Palette.light(YELLOW))
        .containsEntry("accent", YELLOW)
        .containsEntry("on-accent", Colour.BLACK);
    assertThat(Palette.dark(YELLOW)).containsEntry("accent", YELLOW);
    assertThat(Palette.light(Colour.BLACK)).containsEntry("accent", Colour.BLACK);
  }

  @Test
  void blackAndWhiteChangePlacesAndDoNotTurnGrey() {
    assertThat(Palette.dark(Colour.BLACK).get("accent").contrast(Colour.BLACK)).isGreaterThan(15);
    assertThat(Palette.light(Colour.WHITE).get("accent").contrast(Colour.WHITE)).isGreaterThan(15);
  }

  private static int level(int ninths) {
    return 255 * ninths / 9;
  }

  private static List<String> faults(int rgb) {
    var accent = new Colour(rgb);
    var faults = new ArrayList<String>();
    for (var palette : List.of(Palette.light(accent), Palette.dark(accent))) {
      var pairs = new ArrayList<>(List.of("on-accent accent", "text raised", "text line"));
      for (var ground : List.of("page", "surface", "tint")) {
        Stream.of("text", "muted", "accent-text", "bad")
            .forEach(ink -> pairs.add(ink + " " + ground));
      }
      pairs.addAll(List.of("accent-edge page", "accent-edge surface"));
      for (var pair : pairs) {
        var names = pair.split(" ", 2);
        var contrast = palette.get(names[0]).contrast(palette.get(names[1]));
        if (contrast < (names[0].equals("accent-edge") ? 3 : 4.5)) {
          faults.add(accent.hex() + ": " + pair + " " + contrast);
        }
      }
    }
    return faults;
  }
}
