package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.FaultSweep;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.hdfs.server.datanode.metrics.DataNodeMetrics;
import org.apache.hadoop.metrics2.lib.MutableCounterLong;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void aQuotaDuringTheJoinIsNamed() throws IOException {
    fs.mkdirs(path("/quota"));
    Predicate<String> shrinkThenFail =
        call -> {
          if (call.equals("concat")) {
            assertThatCode(() -> fs.setQuota(path("/quota"), 1000, 25L * Hdfs.BLOCK))
                .doesNotThrowAnyException();
          }
          return call.equals("concat");
        };
    Tool.on(
            new Faults(Faults.Mode.FAIL, 1, shrinkThenFail).around(stores),
            "copy % %",
            dir.resolve("in"),
            path("/quota/out"))
        .said(3, "/quota/out", "quota of /quota is exceeded");
    assertThat(fs.exists(path("/quota/out"))).isFalse();
  }

  @Test
  void aWriteAndItsCloseFailWithOneCause() throws IOException {
    fs.mkdirs(path("/small"));
    fs.setQuota(path("/small"), 1000, 2L * Hdfs.BLOCK);
    Location file = new Location(path("/small/f").toString());
    assertThatCode(
            () -> {
              try (OutputStream out = stores.of(file).create(file)) {
                out.write(BYTES);
              }
            })
        .isInstanceOf(IOException.class)
        .hasMessageContaining("quota of /small is exceeded");
  }

  @Test
  void theStoreRefusesTakenNames() throws IOException {
    Location folder = new Location(path("/names").toString());
    Store store = stores.of(folder);
    store.makeDirectory(folder, 0700);
    store.create(folder.child("a"), 0600).close();
    store.create(folder.child("b")).close();
    assertThat(fs.getFileStatus(path("/names")).getPermission()).hasToString("rwx------");
    assertThat(fs.getFileStatus(path("/names/a")).getPermission()).hasToString("rw-------");
    assertThatCode(() -> store.makeDirectory(folder, 0700))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThatCode(() -> store.renameNew(folder.child("a"), folder.child("b")))
        .isInstanceOf(FileAlreadyExistsException.class);
    store.renameNew(folder.child("a"), folder.child("c"));
    assertThat(store.names(folder, name -> true)).map(Location::name).containsExactly("b", "c");
    assertThatCode(() -> store.list(folder.child("a"))).isInstanceOf(FileNotFoundException.class);
    PrivilegedExceptionAction<List<FileEntry>> listing = () -> store.list(folder);
    assertThatCode(() -> UserGroupInformation.createRemoteUser("other").doAs(listing))
        .isInstanceOf(AccessDeniedException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDataNodesSyncEveryBlock(boolean throughViewFs) throws Exception {
    Configuration conf = new Configuration(fs.getConf());
    conf.set("fs.viewfs.mounttable.sync.link./data", path("/synced").toString());
    fs.mkdirs(path("/synced"));
    Location file =
        new Location(throughViewFs ? "viewfs://sync/data/a" : path("/synced/b").toString());
    long before = syncs();
    try (OutputStream out = HadoopStore.stores(conf).of(file).create(file)) {
      out.write(BYTES, 0, 3 * Hdfs.BLOCK + 5);
    }
    assertThat(syncs() - before).isEqualTo(4);
  }

  private static long syncs() throws ReflectiveOperationException {
    Field counter = DataNodeMetrics.class.getDeclaredField("fsyncCount");
    counter.setAccessible(true);
    long sum = 0;
    for (DataNode node : cluster.getDataNodes()) {
      sum += ((MutableCounterLong) counter.get(node.getMetrics())).value();
    }
    return sum;
  }
}
