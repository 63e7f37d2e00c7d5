package dev.bytemill.sql.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.io.publish.commit.Leftovers;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Digest;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import dev.bytemill.testing.WriterChecks;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class RecordSaverTest {
  private final SparkSession spark = Tool.session();

  @TempDir Path dir;

  private WriterChecks checks() {
    return new WriterChecks(new Stores(() -> Stores.LOCAL), dir.toString());
  }

  private List<String> held() throws IOException {
    return checks().held(Location.of(dir.resolve("out")));
  }

  private void save(Dataset<Row> rows, SaveMode mode, String layout, String... more) {
    Map<String, String> options = new HashMap<>(Map.of("path", dir + "/out", "layout", layout));
    for (int i = 0; i < more.length; i += 2) {
      options.put(more[i], more[i + 1]);
    }
    RecordSaver.save(rows, mode, options);
  }

  @Test
  void partitionsInEverySaveMode() throws IOException {
    checks().everySaveMode();
  }

  @ParameterizedTest
  @EnumSource(names = {"Append", "ErrorIfExists", "Ignore"})
  void aSlowWriterKeepsTheRowsOfOneThatOvertookIt(SaveMode mode) throws Exception {
    checks().overtakenWriter(mode);
  }

  @Test
  void aFaultInTheCommitLeavesAWholeResult() throws IOException {
    checks().faults(false, Faults.Mode.DIE, 2);
    checks().faults(true, Faults.Mode.DIE, 2);
    checks().faults(true, Faults.Mode.FAIL, 5);
  }

  @Test
  void theRecordOfAnotherMachineIsNotTakenForAFailedRun() throws IOException {
    Dataset<Row> rows = spark.sql("SELECT 'a' AS s");
    String command = Digest.of(List.of("Ignore" + rows.schema().json()));
    Path record =
        new Leftovers(Stores.LOCAL, Location.of(dir), "out", command, "").store(List.of("")).path();
    String lease = "-pabc_1_1_" + Instant.now().getEpochSecond() + "_0.commit";
    Files.move(record, dir.resolve(record.getFileName().toString().replaceFirst("-p.*", lease)));
    assertThatThrownBy(() -> save(rows, SaveMode.Ignore, "s:char(1)"))
        .hasMessageContaining("another machine");
  }

  @Test
  void foldersAndTextAreThoseOfSpark() throws IOException {
    spark.conf().set("spark.sql.session.timeZone", "Asia/Kathmandu");
    try {
      Dataset<Row> rows =
          spark
              .range(0, 4, 1, 1)
              .selectExpr(
                  "'x' AS s",
                  "array('a/b=c%:*', '', NULL, ' #+')[id] AS `t:1`",
                  "timestamp_millis(id * 500) AS at",
                  "date'0999-01-02' AS d",
                  "id * 1e10 AS f");
      String[] keys = {"T:1", "at", "d", "f"};
      rows.write().partitionBy(keys).text(dir + "/spark");
      rows.write()
          .format("bytemill")
          .option("layout", "s:char(1)")
          .partitionBy("`T:1`", "at", "d", "f")
          .save(dir + "/ours");
      String folders = "find . -type d | sort";
      assertThat(Shell.bash(dir.resolve("ours"), folders).lines())
          .hasSize(16)
          .isEqualTo(Shell.bash(dir.resolve("spark"), folders).lines());

      save(
          spark.sql(
              "SELECT timestamp_seconds(0) AS t, X'416E6E' AS b, CAST(0 AS decimal(18,8)) AS z,"
                  + " 1e10 AS f, array(named_struct('n', timestamp_ntz'2024-03-05 01:02:00',"
                  + " 'd', date'1582-10-10', 'i', INTERVAL 1 DAY)) AS g"),
          SaveMode.ErrorIfExists,
          "t:char(19), b:char(3), z:char(10), f:char(6), g:{n:char(19), d:char(10),"
              + " i:char(16)}[1]");
      assertThat(held())
          .contains(
              "1970-01-01 05:30:00Ann0.000000001.0E102024-03-05 01:02:001582-10-10INTERVAL '1'"
                  + " DAY");
    } finally {
      spark.conf().unset("spark.sql.session.timeZone");
    }
  }

  @Test
  void rowsKeepTheirOrderAndALayoutMayHoldTheKey() throws IOException {
    save(
        spark
            .range(0, 6, 1, 1)
            .selectExpr("id", "id % 2 AS k")
            .sortWithinPartitions(functions.desc("id")),
        SaveMode.Append,
        "k:char(1), id:char(1)",
        "__partition_columns",
        "[\"k\"]");
    assertThat(held()).containsExactly("_SUCCESS", "k=0/040200", "k=1/151311");
  }

  @Test
  void whatWouldLoseOrMixDataIsRefused() throws IOException {
    Dataset<Row> rows = spark.sql("SELECT 'a' AS s, 1 AS k");
    String layout = "s:char(1), k:char(1)";
    String by = "__partition_columns";
    save(rows, SaveMode.Overwrite, layout, by, "[\"k\"]", "invalid", "null", "decompress", "false");
    for (String other : List.of("[]", "[\"s\"]", "[\"k\",\"s\"]")) {
      assertThatThrownBy(() -> save(rows, SaveMode.Append, layout, by, other))
          .hasMessageContaining("its partition columns are [k]");
    }
    assertThatThrownBy(
            () -> save(rows, SaveMode.Overwrite, layout, "partitionOverwriteMode", "dynamic"))
        .hasMessageContaining("dynamic is not supported");
    spark.conf().set("spark.sql.sources.partitionOverwriteMode", "dynamic");
    try {
      assertThatThrownBy(() -> save(rows, SaveMode.Overwrite, layout, by, "[\"s\"]"))
          .hasMessageContaining("dynamic is not supported");
    } finally {
      spark.conf().unset("spark.sql.sources.partitionOverwriteMode");
    }
    for (String option : List.of("limit", "where", "first", "include", "pathGlobFilter")) {
      assertThatThrownBy(() -> save(rows, SaveMode.Overwrite, layout, option, "1"))
          .hasMessageContaining(option + " applies only to reading");
    }
    assertThatThrownBy(
            () -> save(rows, SaveMode.Ignore, layout, "path", Data.file(dir, "f", "") + "/out"))
        .hasMessageMatching("(?i).*not a directory.*");
    assertThat(held()).containsExactly("_SUCCESS", "k=1/a1");
  }

  @Test
  void theDriverHearsOfCountsAndWarningsAndDropsItsCache() throws Exception {
    Files.createDirectory(dir.resolve("out"));
    Dataset<Row> cached = spark.read().format("binaryFile").load(dir + "/out").cache();
    assertThat(cached.count()).isZero();
    AtomicLong bytes = new AtomicLong();
    AtomicLong rows = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            bytes.addAndGet(end.taskMetrics().outputMetrics().bytesWritten());
            rows.addAndGet(end.taskMetrics().outputMetrics().recordsWritten());
          }
        };
    StringWriter log = new StringWriter();
    WriterAppender appender = WriterAppender.newBuilder().setName("test").setTarget(log).build();
    Logger logger = (Logger) LogManager.getLogger("dev.bytemill.sql");
    appender.start();
    logger.addAppender(appender);
    Level level = logger.getLevel();
    logger.setLevel(Level.WARN);
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().addSparkListener(listener);
    try {
      save(spark.range(0, 7, 1, 2).selectExpr("nullif(id, id) AS n"), SaveMode.Append, "n:u32be");
      spark.sparkContext().listenerBus().waitUntilEmpty();
      assertThat(cached.count()).isEqualTo(2);
    } finally {
      spark.sparkContext().removeSparkListener(listener);
      logger.removeAppender(appender);
      logger.setLevel(level);
      cached.unpersist();
    }
    assertThat(List.of(bytes.get(), rows.get())).containsExactly(28L, 7L);
    assertThat(log.toString()).containsOnlyOnce("7 empty value(s)");
    assertThat(held()).contains("_SUCCESS");
  }
}
