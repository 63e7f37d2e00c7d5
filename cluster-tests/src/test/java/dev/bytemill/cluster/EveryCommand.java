package dev.bytemill.cluster;

import dev.bytemill.api.Bytemill;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * An application that runs each line of a file as a command, since starting Spark for each would be
 * slow.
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
    }
  }
}
