package dev.bytemill.engine.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;

/** Makes a Spark context and a Hadoop configuration from the settings. */
final class SparkStartup {
  private static final String LOOPBACK = "127.0.0.1";

  private SparkStartup() {}

  static Store store(SparkSettings settings) {
    Configuration conf = hadoop(settings);
    if (!DeployMode.bySparkSubmit()
        && "kerberos".equalsIgnoreCase(conf.getTrimmed("hadoop.security.authentication"))) {
      logIn(conf, settings.all());
    }
    return new HadoopStore(conf);
  }

  /** A store that leaves the JVM's logging and its Kerberos login to the program. */
  static Store plainStore(SparkSettings settings) {
    Configuration conf = new Configuration();
    SparkSettings.hadoop(settings.given()).forEach(conf::set);
    return new HadoopStore(conf);
  }

  /** Does what spark-submit would. Without a keytab, Hadoop uses the ticket from kinit. */
  private static void logIn(Configuration conf, Map<String, String> settings) {
    String principal = settings.get("spark.kerberos.principal");
    String keytab = settings.get("spark.kerberos.keytab");
    try {
      UserGroupInformation.setConfiguration(conf);
      if (principal != null && keytab != null) {
        UserGroupInformation.loginUserFromKeytab(principal, keytab);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new Failure(
          Failure.Kind.DATA,
          "cannot log in to Kerberos: " + Failure.reason(e) + "; check krb5.conf and the keytab",
          e);
    }
  }

  static Engine engine(SparkSettings settings, Stores stores) {
    JavaSparkContext spark = context(settings);
    // Spark's own copy also has the AWS credentials of the driver's environment.
    return new SparkEngine(
        spark,
        true,
        stores,
        () -> configure(new Configuration(spark.hadoopConfiguration()), settings));
  }

  private static Configuration hadoop(SparkSettings settings) {
    SparkLogs.configure(settings.verbose());
    return configure(new Configuration(), settings);
  }

  private static Configuration configure(Configuration conf, SparkSettings settings) {
    // Hadoop's shutdown hook would close the stores while ours still removes unfinished output.
    conf.setBoolean("fs.automatic.close", false);
    SparkSettings.hadoop(settings.all()).forEach(conf::set);
    return conf;
  }

  static JavaSparkContext context(SparkSettings settings) {
    SparkLogs.configure(settings.verbose());
    Map<String, String> all = settings.all();
    String master = all.computeIfAbsent("spark.master", key -> "local[*]");
    if (master.startsWith("local")) {
      // This also spares Spark the look-up of the host's name, which fails without a network.
      Utils.setCustomHostname(LOOPBACK);
      all.putIfAbsent("spark.driver.host", LOOPBACK);
      all.putIfAbsent("spark.driver.bindAddress", LOOPBACK);
      all.putIfAbsent("spark.ui.enabled", "false");
      // Spark keeps the figures of every task for its UI, even if that is off.
      all.putIfAbsent("spark.ui.retainedJobs", "50");
      all.putIfAbsent("spark.ui.retainedStages", "50");
    }
    if (!DeployMode.bySparkSubmit() && !master.matches("local(\\[.*)?")) {
      all.merge("spark.jars", ownJar(), (theirs, ours) -> theirs + "," + ours);
    }
    // spark-submit names an application after its jar or main class unless told otherwise.
    all.compute(
        "spark.app.name",
        (key, name) ->
            name == null || name.matches("dev\\.bytemill\\..*|bytemill.*\\.jar")
                ? settings.title()
                : name);
    all.put("spark.ui.showConsoleProgress", "false");
    SparkConf conf = new SparkConf(false);
    all.forEach(conf::set);
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      boolean wrong =
          e instanceof IllegalArgumentException || Failure.reason(e).contains("Master URL");
      throw new Failure(
          wrong ? Failure.Kind.USAGE : Failure.Kind.DATA,
          "Spark did not start on "
              + master
              + ": "
              + Failure.reason(e)
              + "; check --master and --conf",
          e);
    }
  }

  private static String ownJar() {
    return SparkStartup.class.getProtectionDomain().getCodeSource().getLocation().toString();
  }
}
