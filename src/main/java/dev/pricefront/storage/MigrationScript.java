package dev.pricefront.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import org.flywaydb.core.api.resource.LoadableResource;

/** One SQL file in the jar, as Flyway reads it. */
final class MigrationScript extends LoadableResource {
  private final String path;

  MigrationScript(String path) {
    this.path = path;
  }

  /** The checksum that Flyway stores: a CRC of the lines, without their endings. */
  int checksum() {
    var crc = new CRC32();
    try (var reader = read()) {
      reader.lines().forEach(line -> crc.update(line.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (int) crc.getValue();
  }

  @Override
  public BufferedReader read() {
    var bytes = requireNonNull(MigrationScript.class.getResourceAsStream("/" + path), path);
    return new BufferedReader(new InputStreamReader(bytes, UTF_8));
  }

  @Override
  public String getFilename() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  @Override
  public String getRelativePath() {
    return getFilename();
  }

  @Override
  public String getAbsolutePath() {
    return path;
  }

  @Override
  public String getAbsolutePathOnDisk() {
    return path;
  }
}
