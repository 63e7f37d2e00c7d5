package dev.bytemill.engine.spark;

/**
 * How this JVM was started, from the properties that spark-submit sets. It loads nothing of Spark.
 */
public final class DeployMode {
  private DeployMode() {}

  public static boolean bySparkSubmit() {
    return Boolean.getBoolean("SPARK_SUBMIT") || System.getProperty("spark.master") != null;
  }

  /** Whether the driver runs on the cluster, where nobody reads its standard output. */
  public static boolean inCluster() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** Whether the driver runs inside YARN's application master. */
  public static boolean inYarn() {
    return inCluster() && "yarn".equals(System.getProperty("spark.master"));
  }
}
