package dev.pricefront.storage;

import java.sql.SQLException;
import org.jdbi.v3.core.statement.SqlLogger;
import org.jdbi.v3.core.statement.StatementContext;

/**
 * Notices whether a handle's statements change a row. Only such a statement shows that the database
 * can be written.
 */
final class ChangedRows implements SqlLogger {
  private boolean any;

  @Override
  public void logAfterExecution(StatementContext context) {
    try {
      var statement = context.getStatement();
      any |= statement != null && statement.getUpdateCount() > 0;
    } catch (SQLException e) {
      // Without a row count, the statement does not show that the database can be written.
    }
  }

  boolean any() {
    return any;
  }
}
