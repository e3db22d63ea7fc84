package dev.pricefront.site;

/** Where something is written. Line 0 stands for the file as a whole. */
public record Place(String file, int line) {
  public static Place of(String file) {
    return new Place(file, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
