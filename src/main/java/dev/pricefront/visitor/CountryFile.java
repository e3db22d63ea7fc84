package dev.pricefront.visitor;

import com.maxmind.db.CHMCache;
import com.maxmind.db.MaxMindDbConstructor;
import com.maxmind.db.MaxMindDbParameter;
import com.maxmind.db.Reader;
import com.maxmind.geoip2.DatabaseReader;
import com.maxmind.geoip2.exception.GeoIp2Exception;
import dev.pricefront.money.Country;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Credit;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One opened database in MaxMind's format, with GeoIP2's records or flat ones. */
public final class CountryFile {
  private static final int PART_BYTES = 1 << 18;
  private static final Credit DB_IP = new Credit("IP Geolocation by DB-IP", "https://db-ip.com");
  private static final Credit MAX_MIND =
      new Credit("GeoLite2 data created by MaxMind", "https://www.maxmind.com");

  private final Lookup lookup;
  private final Optional<Credit> credit;

  private interface Lookup {
    Optional<String> code(InetAddress address) throws IOException, GeoIp2Exception;
  }

  /** Public because the reader builds it by reflection. */
  public record FlatRecord(@Nullable String code) {
    @MaxMindDbConstructor
    public FlatRecord(@MaxMindDbParameter(name = "country_code") @Nullable String code) {
      this.code = code;
    }
  }

  private CountryFile(Lookup lookup, Optional<Credit> credit) {
    this.lookup = lookup;
    this.credit = credit;
  }

  /**
   * Maps a private copy: that keeps a large database off the heap, and overwriting a file that is
   * mapped would crash the JVM.
   */
  static CountryFile open(String name, InputStream content) throws IOException {
    var copy = temporaryFile();
    try {
      for (var part = content.readNBytes(PART_BYTES);
          part.length > 0;
          part = content.readNBytes(PART_BYTES)) {
        append(copy, part);
      }
      var flat = new Reader(copy, new CHMCache());
      var type = flat.getMetadata().databaseType();
      if (type.matches(".*(Country|City|Enterprise).*")) {
        return new CountryFile(geoIp2(copy, type), credit(name + type));
      }
      if (!type.matches(".*(country|city).*")) {
        throw new IOException(
            "it is a " + Spelling.quote(type) + " database, which has no countries");
      }
      Lookup lookup =
          ip -> Optional.ofNullable(flat.get(ip, FlatRecord.class)).map(FlatRecord::code);
      return new CountryFile(lookup, credit(name));
    } finally {
      if (!copy.delete()) {
        copy.deleteOnExit();
      }
    }
  }

  private static File temporaryFile() {
    try {
      return Files.createTempFile(Disk.temporaryFolder(), "pricefront-", ".mmdb").toFile();
    } catch (IOException e) {
      throw Disk.temporaryFolderFault(e);
    }
  }

  /** Writing has its own error, so that a full disk is not reported as a damaged database. */
  private static void append(File copy, byte[] part) {
    try {
      Files.write(copy.toPath(), part, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw Disk.temporaryFolderFault(e);
    }
  }

  Optional<Country> country(InetAddress address) throws IOException, GeoIp2Exception {
    return lookup.code(address).flatMap(Country::find);
  }

  Optional<Credit> credit() {
    return credit;
  }

  private static Lookup geoIp2(File file, String type) throws IOException {
    var reader = new DatabaseReader.Builder(file).withCache(new CHMCache()).build();
    return type.contains("Country")
        ? ip -> reader.tryCountry(ip).map(found -> found.country().isoCode())
        : ip -> reader.tryCity(ip).map(found -> found.country().isoCode());
  }

  private static Optional<Credit> credit(String description) {
    var text = description.toLowerCase(Locale.ROOT);
    return text.contains("geolite")
        ? Optional.of(MAX_MIND)
        : Optional.of(DB_IP).filter(credit -> text.contains("dbip"));
  }
}
