package dev.bytemill.cluster.sql;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Checks of the SQL source that run inside an application, so that one start of each version of
 * Spark serves them all. Each public method of a subclass is one, and gets a folder of its own.
 */
public abstract class SqlScenario {
  final SparkSession sql = SparkSession.active();
  Path dir;

  /** Runs them all, and prints a line for each. */
  public static void runAll() throws IOException {
    for (SqlScenario group :
        List.of(
            new FileScenarios(),
            new TableScenarios(),
            new StreamScenarios(),
            new GuideScenarios())) {
      for (Method check : group.getClass().getDeclaredMethods()) {
        if (Modifier.isPublic(check.getModifiers())) {
          group.dir = Files.createDirectory(Path.of(check.getName()).toAbsolutePath());
          try {
            check.invoke(group);
            System.out.println("passed " + check.getName());
          } catch (ReflectiveOperationException e) {
            System.out.println("FAILED " + check.getName() + ": " + e.getCause());
            e.getCause().printStackTrace();
          }
        }
      }
    }
  }

  Path file(String name, int... values) throws IOException {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    Files.createDirectories(dir.resolve(name).getParent());
    return Files.write(dir.resolve(name), bytes);
  }

  /** A reader of one-byte records, unless the options, given as NAME=VALUE, say otherwise. */
  DataFrameReader reader(String... options) {
    DataFrameReader reader = sql.read().format("bytemill").option("layout", "n:i8");
    for (String option : options) {
      reader = reader.option(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    return reader;
  }

  Dataset<Row> load(String... options) {
    return reader(options).load(dir.toString());
  }

  static List<String> rows(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString(" ")).sorted().toList();
  }

  List<String> rows(String query) {
    return rows(sql.sql(query));
  }
}
