package dev.pricefront.visitor;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import com.maxmind.db.InvalidDatabaseException;
import com.maxmind.geoip2.exception.GeoIp2Exception;
import dev.pricefront.money.Country;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Credit;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.BundledSite;
import inet.ipaddr.IPAddress;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The country database in use. A replaced file takes over once it opens; a broken one never does.
 */
public final class CountryDatabase {
  private static final Logger log = LoggerFactory.getLogger(CountryDatabase.class);
  private static final String BUNDLED = "dbip-country.mmdb";

  private final Supplier<Optional<Path>> chosenFile;
  private volatile CountryFile current;
  private String stamp;

  private CountryDatabase(Supplier<Optional<Path>> chosenFile) {
    this.chosenFile = chosenFile;
    var file = chosenFile.get();
    this.stamp = stampOf(file);
    this.current = open(file);
  }

  public static CountryDatabase from(Settings settings) {
    var named = settings.environment().path("GEO_DB");
    var folder = settings.siteFolder().resolve("geo-db");
    return new CountryDatabase(() -> named.or(() -> newestIn(folder)));
  }

  public Optional<Country> country(IPAddress address) {
    try {
      return current.country(address.toInetAddress());
    } catch (IOException | GeoIp2Exception | RuntimeException e) {
      log.debug("The country database has a damaged record", e);
      return Optional.empty();
    }
  }

  public Optional<Credit> credit() {
    return current.credit();
  }

  public synchronized void reloadIfReplaced() {
    var file = chosenFile.get();
    var now = stampOf(file);
    if (!now.equals(stamp)) {
      stamp = now;
      try {
        current = open(file);
        log.info("Countries now come from {}", file.map(Path::toString).orElse(BUNDLED));
      } catch (OperatorException failure) {
        log.warn("{} The previous one stays in use.", failure.getMessage());
      }
    }
  }

  private static String stampOf(Optional<Path> file) {
    return file.map(Disk::stamp).orElse(BUNDLED);
  }

  /** A database that the user dropped in beats the one that came with the project. */
  private static Optional<Path> newestIn(Path folder) {
    var files = folder.toFile().listFiles((dir, name) -> name.matches("(?i)[^.].*\\.mmdb"));
    return Stream.of(requireNonNullElse(files, new File[0]))
        .max(comparing((File f) -> !f.getName().equals(BUNDLED)).thenComparing(File::lastModified))
        .map(File::toPath);
  }

  private static CountryFile open(Optional<Path> file) {
    var name = file.map(path -> path.toFile().getName()).orElse(BUNDLED);
    try (var in =
        file.isPresent()
            ? Files.newInputStream(file.get())
            : BundledSite.open("geo-db/" + BUNDLED)) {
      return CountryFile.open(name, in);
    } catch (OperatorException temporaryFolder) {
      throw temporaryFolder;
    } catch (IOException | RuntimeException e) {
      var reason =
          e instanceof IOException io && !(e instanceof InvalidDatabaseException)
              ? Disk.reason(io)
              : "it is not a whole .mmdb file";
      throw new OperatorException(
          "The country database "
              + file.map(Path::toString).orElse(name)
              + " (GEO_DB) cannot be used: "
              + reason
              + ".",
          e);
    }
  }
}
