package dev.pricefront.storage;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * What a driver's exception means to the operator.
 *
 * @param reason the cause and the mend, to follow "The database cannot be used: "
 */
record DatabaseFailure(Kind kind, String reason) {
  enum Kind {
    /** One statement was refused. Others may well work. */
    STATEMENT,
    /** Nothing works, so any success shows that it is over. */
    CONNECTION,
    /** Reads may still work. */
    WRITE,
    /** As {@link #WRITE}, and a connection that was opened meanwhile stays read-only. */
    READ_ONLY
  }

  static DatabaseFailure of(Exception failure, DatabaseUrl url) {
    var cause = driverException(failure);
    var file = url.file().orElse(null);
    var found =
        file != null && cause instanceof SQLiteException sqlite
            ? ofSqlite(sqlite, file)
            : ofPostgres(cause, url.server());
    var neverReady =
        failure instanceof ConnectionException
            || failure instanceof FlywayException
            || cause instanceof SQLTransientConnectionException;
    return found.kind == Kind.STATEMENT && neverReady
        ? new DatabaseFailure(Kind.CONNECTION, found.reason)
        : found;
  }

  private static DatabaseFailure ofSqlite(SQLiteException e, Path file) {
    var folder = file.getParent() + " (DATA_DIR)";
    return switch (primaryCode(e)) {
      case SQLITE_FULL ->
          new DatabaseFailure(
              Kind.WRITE,
              "the disk is full, so %s cannot be written. Free some space for %s."
                  .formatted(file, folder));
      case SQLITE_IOERR ->
          new DatabaseFailure(
              Kind.WRITE,
              "%s cannot be written (%s). The disk may be full, read-only or failing: check that of %s."
                  .formatted(file, e.getResultCode().name(), folder));
      case SQLITE_READONLY, SQLITE_PERM, SQLITE_CANTOPEN ->
          new DatabaseFailure(
              Kind.READ_ONLY,
              "%s is read-only or cannot be opened. Let this user write to %s and the files in it."
                  .formatted(file, folder));
      case SQLITE_BUSY ->
          new DatabaseFailure(
              Kind.WRITE,
              file + " is locked by another writer. Close any other program that has it open.");
      case SQLITE_NOTADB, SQLITE_CORRUPT ->
          new DatabaseFailure(Kind.WRITE, SqliteFile.damaged(file));
      default -> new DatabaseFailure(Kind.STATEMENT, words(e));
    };
  }

  private static DatabaseFailure ofPostgres(Throwable e, String server) {
    var state = e instanceof SQLException sql ? requireNonNullElse(sql.getSQLState(), "") : "";
    var subject = "PostgreSQL at " + server;
    var said = " (" + words(e) + "). ";
    if (state.equals("25006")) {
      return new DatabaseFailure(
          Kind.READ_ONLY,
          subject
              + " is read-only"
              + said
              + "Point DATABASE_URL at the primary, and check that its storage limit is not reached.");
    }
    if (state.equals("53100") || state.startsWith("58")) {
      return new DatabaseFailure(
          Kind.WRITE,
          subject + " cannot write to its disk" + said + "Free some space, or add storage.");
    }
    if (state.equals("42501")) {
      return new DatabaseFailure(
          Kind.WRITE,
          subject
              + " denies a permission"
              + said
              + "Let the user in DATABASE_URL read and write every table.");
    }
    if (Stream.of("08", "28", "3D", "53300", "57P").anyMatch(state::startsWith)) {
      return new DatabaseFailure(
          Kind.CONNECTION,
          subject + " gives no connection" + said + "Check that it runs, and check DATABASE_URL.");
    }
    return new DatabaseFailure(Kind.STATEMENT, words(e));
  }

  /** The low byte of an extended result code is the primary one. */
  private static SQLiteErrorCode primaryCode(SQLiteException e) {
    return SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xff);
  }

  static Throwable driverException(Throwable failure) {
    var cause = failure;
    for (var next = failure; next != null; next = next.getCause()) {
      cause = next instanceof SQLException ? next : cause;
    }
    return cause;
  }

  /**
   * The driver's own words. Jdbi's would repeat the statement's values, and with them buyers'
   * details.
   */
  static String words(Throwable cause) {
    var text = cause instanceof JdbiException ? null : cause.getMessage();
    return requireNonNullElse(text, cause.getClass().getSimpleName())
        .strip()
        .lines()
        .findFirst()
        .orElse("");
  }
}
