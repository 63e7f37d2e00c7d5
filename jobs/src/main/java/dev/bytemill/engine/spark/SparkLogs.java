package dev.bytemill.engine.spark;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import org.apache.logging.log4j.core.config.Configurator;

/** Keeps the logs of Spark and Hadoop off standard error unless they are asked for. */
final class SparkLogs {
  private static boolean configured;

  private SparkLogs() {}

  static synchronized void configure(boolean verbose) {
    if (configured) {
      return;
    }
    configured = true;
    if (verbose) {
      System.setProperty("bytemill.log.level", "info");
    }
    // A file named by bin/bytemill or the site is theirs to set; so is a cluster's driver log.
    boolean theirs =
        System.getProperty("log4j2.configurationFile") != null
            || System.getProperty("log4j.configurationFile") != null
            || DeployMode.inCluster();
    if (theirs && verbose) {
      Configurator.reconfigure(); // spark-submit may have read the file before the level was set.
    } else if (!theirs) {
      // Spark puts its own defaults back when it first logs, so have it do that now, and silently.
      org.apache.spark.util.Utils$.MODULE$.initializeLogIfNecessary(false, true);
      Configurator.reconfigure(
          URI.create(requireNonNull(SparkLogs.class.getResource("log4j2.properties")).toString()));
    }
  }
}
