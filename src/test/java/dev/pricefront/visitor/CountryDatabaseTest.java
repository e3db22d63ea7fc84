package dev.pricefront.visitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.money.Country;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import dev.pricefront.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountryDatabaseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "8.8.8.8, US",
    "217.0.0.1, DE",
    "133.0.0.1, JP",
    "2003::1, DE",
    "127.0.0.1,",
    "10.1.1.1,"
  })
  void theBundledDataIsReal(String address, String country) {
    assertThat(country(database(Map.of()), address)).isEqualTo(Optional.ofNullable(country));
  }

  @Test
  void everyRecordOfMaxMindsCountryFileIsReadRightly() {
    var database =
        database(Map.of("GEO_DB", Reference.file("geo/GeoLite2-Country-Test.mmdb").toString()));
    var answers = new HashSet<Optional<String>>();

    for (var record : Reference.json(Reference.file("geo/GeoLite2-Country-Test.json"))) {
      record.forEachEntry(
          (network, data) -> {
            var expected = Optional.ofNullable(data.at("/country/iso_code").textValue());
            assertThat(country(database, network.replaceFirst("/.*", "")))
                .as(network)
                .isEqualTo(expected);
            answers.add(expected);
          });
    }

    assertThat(answers).contains(Optional.of("GB"), Optional.empty());
  }

  @Test
  void aReplacedFileTakesOverAndABrokenOneDoesNot() throws IOException {
    var city = Files.readAllBytes(Reference.file("geo/GeoIP2-City-Test.mmdb"));
    var file = folder.resolve("geo-db/GeoIP2-City.mmdb");
    var database = database(Map.of());

    Disk.replace(file, city);
    database.reloadIfReplaced();
    Files.write(file, Arrays.copyOf(city, 1000));
    database.reloadIfReplaced();

    assertThat(country(database, "89.160.20.112")).contains("SE");
    assertThat(country(database, "8.8.8.8")).isEmpty();
    assertThat(database.credit()).isEmpty();
  }

  @Test
  void aFileThatIsNoDatabaseIsNamed() throws IOException {
    Files.writeString(folder.resolve("x.mmdb"), "hello");

    assertThatThrownBy(() -> database(Map.of("GEO_DB", "x.mmdb")))
        .hasMessageContainingAll("x.mmdb", "not a whole .mmdb");
  }

  private CountryDatabase database(Map<String, String> variables) {
    return CountryDatabase.from(new Settings(Environment.of(variables, folder)));
  }

  private static Optional<String> country(CountryDatabase database, String address) {
    return database.country(IpAddresses.parse(address).orElseThrow()).map(Country::code);
  }
}
