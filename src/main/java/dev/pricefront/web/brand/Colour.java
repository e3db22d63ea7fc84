package dev.pricefront.web.brand;

import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.stream.DoubleStream;

/** An sRGB colour, as 0xRRGGBB. Saturation and lightness are those of HSL, from 0 to 1. */
record Colour(int rgb) {
  static final Colour WHITE = new Colour(0xffffff);
  static final Colour BLACK = new Colour(0);

  private static final double LIGHTNESS_STEP = 0.005;

  /** The ratio that WCAG 2 defines, from 1 to 21. */
  double contrast(Colour other) {
    var ratio = (luminance() + 0.05) / (other.luminance() + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  /** This hue, no more saturated than {@code maxSaturation}, at another lightness. */
  Colour shade(double maxSaturation, double lightness) {
    var wanted = Math.min(saturation(), maxSaturation) * (1 - Math.abs(2 * lightness - 1));
    var scale = chroma() == 0 ? 0 : wanted / chroma();
    var shade = 0;
    for (var shift = 0; shift <= 16; shift += 8) {
      shade |=
          (int) Math.round(255 * (lightness + (channel(shift) - lightness()) * scale)) << shift;
    }
    return new Colour(shade);
  }

  /** The nearest shade that has this contrast with a background that is clearly light or dark. */
  Colour standingOut(Colour background, double ratio) {
    var step = background.lightness() > 0.5 ? -LIGHTNESS_STEP : LIGHTNESS_STEP;
    var shade = this;
    for (var next = lightness(); shade.contrast(background) < ratio; next += step) {
      if (next < 0 || next > 1) {
        return step < 0 ? BLACK : WHITE;
      }
      shade = shade(1, next);
    }
    return shade;
  }

  boolean isGrey() {
    return chroma() < 0.08;
  }

  String hex() {
    return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
  }

  private double lightness() {
    return (channels().getMax() + channels().getMin()) / 2;
  }

  private double chroma() {
    return channels().getMax() - channels().getMin();
  }

  /** By HSL alone, a colour that is all but white or black could count as fully saturated. */
  private double saturation() {
    return isGrey() ? chroma() : chroma() / (1 - Math.abs(2 * lightness() - 1));
  }

  private DoubleSummaryStatistics channels() {
    return DoubleStream.of(channel(16), channel(8), channel(0)).summaryStatistics();
  }

  private double channel(int shift) {
    return ((rgb >> shift) & 0xff) / 255.0;
  }

  private double luminance() {
    return 0.2126 * linear(channel(16)) + 0.7152 * linear(channel(8)) + 0.0722 * linear(channel(0));
  }

  private static double linear(double value) {
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }
}
