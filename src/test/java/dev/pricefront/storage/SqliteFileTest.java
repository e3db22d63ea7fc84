package dev.pricefront.storage;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqliteFileTest extends Shop {
  @Test
  void aBackupTakenWhileServingIsAWholeDatabase() {
    sell("lifetime", "");

    assertThat(site.run("backup", "copy.db").status()).isZero();
    assertThat(site.run("backup", "copy.db").output()).contains("exists");

    Io.run(
        () ->
            Disk.replace(
                site.folder().resolve("restored/pricefront.db"),
                Files.readAllBytes(site.folder().resolve("copy.db"))));
    site.set("DATA_DIR", "restored").start();
    assertThat(ledger()).containsExactly("payment 300.00 300.00");
  }

  @Test
  void neitherAnErasedAddressNorAnyIpAddressIsOnDisk() throws IOException {
    sell("lifetime", "email=ada@example.com");

    site.run("erase", "ada@example.com");

    for (var name : List.of("pricefront.db", "pricefront.db-wal")) {
      assertThat(new String(Files.readAllBytes(site.folder().resolve("data/" + name)), US_ASCII))
          .doesNotContain("ada@example.com", "127.0.0.1");
    }
  }

  @Test
  void onHerokuTheAdminSaysThatThisDiskIsNotKept() {
    assertThat(site.set("DYNO", "web.1").start().admin("/orders").open().text(".note.bad"))
        .contains("DATABASE_URL");
  }
}
