package dev.bytemill.cluster;

import dev.bytemill.api.Bytemill;
import dev.bytemill.cluster.sql.SqlScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * An application that runs each line of a file as a command, and then the SQL scenarios, since
 * starting Spark for each would be slow.
 */
public final class EveryCommand {
  private EveryCommand() {}

  public static void main(String[] arguments) throws IOException {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf())) {
      for (String line : Files.readAllLines(Path.of(arguments[0]))) {
        if (Bytemill.on(spark).run(System.out, (line + " --split-size 4").split(" ")).exitCode()
            != 0) {
          throw new IllegalStateException(line);
        }
      }
      SparkSession sql = SparkSession.builder().getOrCreate();
      sql.sql(
          "CREATE TEMPORARY VIEW small USING bytemill OPTIONS (path 'in', layout 's:char(3)',"
              + " split_size '4', with_position 'true')");
      System.out.println(sql.sql("SELECT record, s FROM small WHERE record > 0 LIMIT 1").first());
      sql.range(2)
          .selectExpr("array(id + 65) AS v")
          .write()
          .format("bytemill")
          .option("layout", "v:u8[1]")
          .save("written");
      System.out.println(
          sql.read()
              .format("bytemill")
              .option("pattern", "39")
              .load("in")
              .select("offset")
              .first());
      SqlScenario.runAll();
    }
  }
}
