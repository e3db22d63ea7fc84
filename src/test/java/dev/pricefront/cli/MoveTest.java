package dev.pricefront.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Shop;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MoveTest extends Shop {
  @Test
  void aSqliteSiteMovesToPostgresWholeAndOnlyOnce() {
    site.refund(sell("lifetime", "currency=USD&ref=a"), "k", "{\"amount\": 20}");
    checkout("pro", "");
    site.write("past.csv", "Date,USD\n2020-01-02,1.60").run("rates", "import", "past.csv");
    site.hear();
    Supplier<List<String>> everything =
        () ->
            Stream.of(
                    site.api("/api/orders"),
                    site.admin("/ledger.csv"),
                    site.admin("/notifications"),
                    site.admin("/revenue"),
                    site.admin("/rates"),
                    site.api("/rates/convert?from=EUR&to=USD&amount=1&date=2020-01-03"))
                .map(call -> call.open().body())
                .toList();
    var before = everything.get();
    site.stop();

    assertThat(site.set("DATABASE_URL", Postgres.url()).run("move").output())
        .containsPattern("orders +2")
        .doesNotContain("s3cret");
    assertThat(site.run("move").output()).contains("already has orders");

    site.start();
    assertThat(everything.get()).isEqualTo(before);
  }
}
