package dev.bytemill.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Runs each argument as SQL in DuckDB. Prints the rows, and on standard error the last statement's
 * seconds.
 */
public final class DuckDb {
  private DuckDb() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement()) {
      long nanos = 0;
      for (String sql : arguments) {
        long start = System.nanoTime();
        if (statement.execute(sql)) {
          try (ResultSet rows = statement.getResultSet()) {
            while (rows.next()) {
              System.out.println(rows.getString(1));
            }
          }
        }
        nanos = System.nanoTime() - start;
      }
      System.err.println(nanos / 1e9);
    }
  }
}
