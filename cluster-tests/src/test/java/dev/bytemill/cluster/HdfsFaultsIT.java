package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.FaultSweep;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Faults in the calls to a real HDFS, and what else can keep it from joining parts. */
class HdfsFaultsIT {
  private static final byte[] BYTES = Data.random(22, 20 * Hdfs.BLOCK + 5);

  @TempDir static Path dir;
  private static MiniDFSCluster cluster;
  private static DistributedFileSystem fs;
  private static Stores stores;

  @BeforeAll
  static void start() throws IOException {
    cluster = Hdfs.start(dir);
    fs = cluster.getFileSystem();
    stores = HadoopStore.stores(fs.getConf());
    Data.file(dir, "in", BYTES);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static org.apache.hadoop.fs.Path path(String name) {
    return new org.apache.hadoop.fs.Path(cluster.getURI() + name);
  }

  private static void assertCopied(String name) throws IOException {
    try (InputStream in = fs.open(path(name))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), BYTES)).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource(FaultSweep.Command.class)
  void aFaultAtAnyCallLeavesTheTargetWhole(FaultSweep.Command command) throws IOException {
    int points =
        new FaultSweep(dir, stores, cluster.getURI() + "/sweep")
            .sweep(command, Faults.Mode.FAIL, Faults.Mode.DIE);
    System.out.println("Fault points on HDFS, " + command + ": " + points);
  }

  @Test
  void afterAFaultInTheJoinTheRerunOnlyJoins() throws IOException {
    String copy =
        "copy --checkpoint "
            + dir
            + "/state --summary "
            + dir
            + "/s "
            + dir
            + "/in "
            + path("/joined/out");
    Stores dying = new Faults(Faults.Mode.DIE, 1, "concat"::equals).around(stores);
    assertThat(Tool.on(new Stores(() -> dying.of(new Location("hdfs:///"))), copy).exitCode())
        .isEqualTo(3);
    Tool.on(stores, copy).ok();
    assertCopied("/joined/out");
    assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asLong()).isEqualTo(BYTES.length);
    assertThat(fs.getFileBlockLocations(path("/joined/out"), 0, BYTES.length))
        .as("blocks")
        .hasSize(21);
  }

  @Test
  void partsThatASnapshotHoldsAreJoinedByCopying() throws IOException {
    fs.mkdirs(path("/snapshot"));
    fs.allowSnapshot(path("/snapshot"));
    Predicate<String> snapshotFirst =
        call -> {
          if (call.equals("concat")) {
            assertThatCode(() -> fs.createSnapshot(path("/snapshot"), "taken"))
                .doesNotThrowAnyException();
          }
          return false;
        };
    Tool.on(
            new Faults(Faults.Mode.FAIL, 1, snapshotFirst).around(stores),
            "copy % %",
            dir.resolve("in"),
            path("/snapshot/out"))
        .ok();
    assertThat(fs.exists(path("/snapshot/.snapshot/taken"))).isTrue();
    assertCopied("/snapshot/out");
  }

  @Test
  void theOverloadSchemeOfViewFsIsWrittenTo() throws IOException {
    fs.mkdirs(path("/viewed"));
    Configuration conf = new Configuration(fs.getConf());
    conf.set("fs.hdfs.impl", "org.apache.hadoop.fs.viewfs.ViewFileSystemOverloadScheme");
    conf.set("fs.viewfs.mounttable.view.link./data", path("/viewed").toString());
    Tool.on(
            HadoopStore.stores(conf),
            "copy --split-size 3M % hdfs://view/data/out",
            dir.resolve("in"))
        .ok();
    assertCopied("/viewed/out");
  }
}
