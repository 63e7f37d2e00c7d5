package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.publish.ranged.StagedFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.mapreduce.ByteRangeInputFormat;
import dev.bytemill.mapreduce.InputSettings;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsIT {
  private static final byte[] BYTES = Data.random(20, 12 * Hdfs.BLOCK + 345);
  private static final Path IN = new Path("/in");
  @TempDir static java.nio.file.Path dir;
  private static MiniDFSCluster cluster;
  private static FileSystem fs;

  @BeforeAll
  static void start() throws IOException {
    cluster = Hdfs.start(dir);
    fs = cluster.getFileSystem();
    try (OutputStream out = fs.create(IN)) {
      out.write(BYTES);
    }
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static byte[] read(String path) throws IOException {
    try (InputStream in = fs.open(new Path(path))) {
      return in.readAllBytes();
    }
  }

  private static String folder(String name) throws IOException {
    fs.mkdirs(new Path(name));
    return cluster.getURI() + name;
  }

  private static List<String> names(String folder) throws IOException {
    return Arrays.stream(fs.listStatus(new Path(folder)))
        .map(status -> status.getPath().getName())
        .toList();
  }

  @Test
  void splitsPreferTheHostsOfTheirBlocks() throws Exception {
    Configuration conf = new Configuration(fs.getConf());
    InputSettings.on(conf).paths("/in").splitSize(Hdfs.BLOCK);
    List<InputSplit> splits = new ByteRangeInputFormat().getSplits(Job.getInstance(conf));
    BlockLocation[] blocks = fs.getFileBlockLocations(IN, 0, BYTES.length);
    assertThat(splits).hasSize(13);
    Set<String> hosts = new HashSet<>();
    for (int i = 0; i < blocks.length; i++) {
      assertThat(splits.get(i).getLocations()).containsExactly(blocks[i].getHosts());
      hosts.addAll(List.of(blocks[i].getHosts()));
    }
    assertThat(hosts).hasSizeGreaterThan(1);
  }

  @Test
  void ourCrcIsTheCompositeCrcOfHdfs() throws IOException {
    assertThat(fs.getFileChecksum(IN).getAlgorithmName()).isEqualTo("COMPOSITE-CRC32C");
    assertThat(
            Tool.run(
                    "checksum --split-size 700001 --engine spark --format jsonl %",
                    cluster.getURI() + "/in")
                .ok()
                .column("checksum"))
        .containsExactly(HexFormat.of().formatHex(fs.getFileChecksum(IN).getBytes()));
  }

  @Test
  void theLauncherCopiesInPartsOnRealExecutors() throws IOException {
    folder("/launcher");
    Shell.bash(
            dir,
            "HADOOP_CONF_DIR=conf bytemill copy --master 'local-cluster[2,1,1024]' --split-size 3M"
                + " --verify --summary s hdfs:///in hdfs:///launcher/out")
        .ok();
    assertThat(read("/launcher/out")).isEqualTo(BYTES);
    assertThat(Result.json(dir.resolve("s")).get("partitions").asInt()).isEqualTo(5);
    assertThat(names("/launcher")).containsExactly("out");
  }

  @Test
  void aTaskThatRunsTwiceIsHarmless() throws IOException {
    Stores stores = HadoopStore.stores(fs.getConf());
    Location folder = Location.parse(folder("/twice"));
    RangedOutput output =
        new StagedFile(
                Target.listed("out", folder.child("out"), null),
                Attributes.NONE,
                new StagedFile.Request(folder.child("id"), 4, 1, false, false, false),
                stores)
            .output();
    List<String> parts = new ArrayList<>();
    for (int position : new int[] {0, 0, 2, 0}) {
      try (RangedOutput.Range range = output.open(position, stores)) {
        range.write(BYTES, position, 2);
        parts.addAll(range.finish());
      }
    }
    assertThat(read(output.join(parts.subList(1, 3), 4, stores).text()))
        .isEqualTo(Arrays.copyOf(BYTES, 4));
  }

  @Test
  void aFailedCopyKeepsTheOldTargetAndARerunGoesOn() throws Exception {
    String folder = folder("/resumed");
    Tool.run("generate --size 3 -t old %", folder + "/out").ok();
    java.nio.file.Path a = Data.file(dir, "a", BYTES);
    java.nio.file.Path b = Data.file(dir, "b", Data.hex("1f8b08 00"));
    Tool.run("copy --join --decompress --overwrite % % %", a, b, folder + "/out")
        .said(3, "cut short");
    assertThat(names("/resumed")).containsExactly("out");
    String copy =
        "HADOOP_CONF_DIR=conf bytemill copy --overwrite --split-size 100K --checkpoint"
            + " hdfs:///state --summary s a hdfs:///resumed/out";
    Process process = Shell.builder(dir, List.of("bash", "-c", "exec env " + copy)).start();
    try {
      Shell.await(
          () ->
              Arrays.stream(fs.globStatus(new Path("/state/*/*.segment")))
                  .anyMatch(segment -> segment.getLen() > 0));
    } finally {
      Shell.kill(process);
    }
    assertThat(read("/resumed/out")).asString(UTF_8).isEqualTo("old");
    Shell.bash(dir, copy).ok();
    assertThat(read("/resumed/out")).isEqualTo(BYTES);
    assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asLong())
        .isBetween(1L, BYTES.length - 1L);
    assertThat(names("/resumed")).containsExactly("out");
  }

  @Test
  void treesRowsAndPartsGoThereAndBack() throws IOException {
    String folder = folder("/round");
    Data.file(dir, "tree/sub/a b", "\1\2\3");
    Data.file(dir, "tree/empty", "");
    Tool.run("copy --split-size 2 % %", dir.resolve("tree"), folder).ok();
    Tool.run("copy % %", folder + "/tree", dir.resolve("back")).ok();
    Shell.bash(dir, "diff -r tree back").ok();
    for (String option : List.of("--output", "--output-dir")) {
      for (int run = 0; run < 2; run++) {
        Tool.run(
                "records --layout n:u8 --split-size 1 --format parquet --overwrite --checkpoint % %"
                    + " % %",
                folder + "/state", option, folder + "/" + option, folder + "/tree")
            .ok();
      }
      assertThat(
              Tool.session()
                  .read()
                  .parquet(folder + "/" + option)
                  .as(Encoders.SHORT())
                  .collectAsList())
          .containsExactlyInAnyOrder((short) 1, (short) 2, (short) 3);
    }
    Tool.run("copy --overwrite % %", folder + "/tree/empty", folder + "/tree/./empty")
        .said(2, "same file");
  }

  @Test
  void aFileThatIsOpenForWritingIsReadToItsVisibleEndOrRefused() throws IOException {
    String folder = folder("/open");
    try (org.apache.hadoop.fs.FSDataOutputStream out = fs.create(new Path("/open/log"))) {
      out.write(BYTES, 0, Hdfs.BLOCK + 10);
      out.hflush();
      assertThat(Tool.run("copy % -", folder + "/log").ok().bytes())
          .isEqualTo(Arrays.copyOf(BYTES, Hdfs.BLOCK + 10));
      assertThat(Tool.run("count -c --format jsonl %", folder).ok().numbers("bytes"))
          .containsExactly(Hdfs.BLOCK + 10L);
    }
    try (org.apache.hadoop.fs.FSDataOutputStream out = fs.append(new Path("/open/log"))) {
      // The NameNode hears of the first byte, when the pipeline is set up, but not of the second.
      out.write(1);
      out.hflush();
      out.write(2);
      out.hflush();
      Tool.run("count %", folder + "/log").said(3, "open for writing");
    }
  }

  @Test
  void theMountPointsOfAViewAreRead() throws IOException {
    Tool.run("generate --size 3 -t abc %", folder("/mounted") + "/f").ok();
    String link = "fs.viewfs.mounttable.view.link./top/";
    Map<String, String> mounts =
        Map.of(
            link + "dir", cluster.getURI() + "/mounted", link + "file", cluster.getURI() + "/in");
    String conf =
        mounts.entrySet().stream().map(mount -> " --conf " + mount).collect(Collectors.joining());
    assertThat(Tool.run("count -c --format jsonl viewfs://view/top" + conf).ok().numbers("bytes"))
        .containsExactly(3L, (long) BYTES.length);
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .options(mounts)
                .load("viewfs://view/top")
                .count())
        .isEqualTo(14);
  }

  @Test
  void noSpellingOfAnInputIsATarget() throws IOException {
    String view = "fs.viewfs.mounttable.same.link./data=" + cluster.getURI() + "/";
    for (String same :
        List.of(
            "hdfs:///in",
            "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/x/../in",
            "viewfs://same/data/in")) {
      Tool.run(
              "count --conf fs.defaultFS="
                  + cluster.getURI()
                  + " --conf % --overwrite --summary % %",
              view,
              same,
              cluster.getURI() + "/in")
          .said(2, "same file");
    }
    assertThat(read("/in")).isEqualTo(BYTES);
  }
}
