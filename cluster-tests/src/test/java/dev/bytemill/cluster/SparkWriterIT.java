package dev.bytemill.cluster;

import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Tool;
import dev.bytemill.testing.WriterChecks;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.sql.SaveMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Spark writer's folders, save modes and races, on HDFS and S3. */
class SparkWriterIT {
  @TempDir Path dir;

  private static void check(WriterChecks checks) throws Exception {
    checks.everySaveMode();
    for (SaveMode mode : List.of(SaveMode.Append, SaveMode.ErrorIfExists, SaveMode.Ignore)) {
      checks.overtakenWriter(mode);
    }
    if (Boolean.getBoolean("fullSweep")) {
      checks.faults(false, Faults.Mode.DIE, 1);
      checks.faults(true, Faults.Mode.DIE, 1);
    }
  }

  @Test
  void onHdfs() throws Exception {
    try (MiniDFSCluster cluster = Hdfs.start(dir)) {
      check(
          new WriterChecks(
              HadoopStore.stores(cluster.getFileSystem().getConf()), cluster.getURI() + "/t"));
    }
  }

  @Test
  void onS3() throws Exception {
    try (S3Server s3 = new S3Server(dir)) {
      s3.put("spark-writer", new byte[0]);
      Map<String, String> settings = new HashMap<>(Map.of("fs.s3a.secret.key", S3Server.SECRET));
      s3.configure(new Configuration(false))
          .forEach(one -> settings.put(one.getKey(), one.getValue()));
      settings.put("fs.s3a.input.stream.type", "classic");
      settings.forEach(Tool.session().conf()::set);
      check(new WriterChecks(s3.stores(), "s3a://spark-writer/t"));
    }
  }
}
