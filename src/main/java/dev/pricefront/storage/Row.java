package dev.pricefront.storage;

import dev.pricefront.money.Money;
import dev.pricefront.plumbing.EnumNames;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.mapper.RowMapper;

/** A result row, read in the forms that this schema stores values in. */
public final class Row {
  private final ResultSet results;

  private Row(ResultSet results) {
    this.results = results;
  }

  public static <T> RowMapper<T> to(Function<Row, T> reader) {
    return (results, context) -> reader.apply(new Row(results));
  }

  public Optional<String> optional(String column) {
    try {
      return Optional.ofNullable(results.getString(column));
    } catch (SQLException e) {
      throw new IllegalArgumentException("No column " + column, e);
    }
  }

  public String text(String column) {
    return optional(column).orElseThrow();
  }

  public long number(String column) {
    return Long.parseLong(text(column));
  }

  public int count(String column) {
    return Integer.parseInt(text(column));
  }

  public BigDecimal decimal(String column) {
    return new BigDecimal(text(column));
  }

  public Instant time(String column) {
    return Instant.ofEpochMilli(number(column));
  }

  public LocalDate day(String column) {
    return LocalDate.parse(text(column));
  }

  public Currency currency(String column) {
    return Currency.getInstance(text(column));
  }

  public Money money(String minorColumn, String currencyColumn) {
    return new Money(number(minorColumn), currency(currencyColumn));
  }

  public <E extends Enum<E>> E word(String column, Class<E> type) {
    return EnumNames.find(type, text(column)).orElseThrow();
  }

  public Optional<Instant> optionalTime(String column) {
    return optional(column).map(millis -> Instant.ofEpochMilli(Long.parseLong(millis)));
  }

  public boolean flag(String column) {
    return count(column) == 1;
  }

  /** A boolean as this schema stores it. */
  public static int flag(boolean value) {
    return value ? 1 : 0;
  }
}
