package dev.pricefront.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Postgres;
import java.util.List;
import org.junit.jupiter.api.Test;

class PostgresRatesApiTest extends RatesApiTest {
  PostgresRatesApiTest() {
    site.set("DATABASE_URL", Postgres.url());
  }

  @Test
  void theDemoKeepsToASchemaOfItsOwn() {
    try (var database = site.database()) {
      var sql =
          "SELECT DISTINCT table_schema FROM information_schema.tables WHERE table_name IN ('orders', 'flyway_schema_history')";

      assertThat(
              database.<List<String>>query(handle -> handle.select(sql).mapTo(String.class).list()))
          .containsExactly("demo");
    }
  }
}
