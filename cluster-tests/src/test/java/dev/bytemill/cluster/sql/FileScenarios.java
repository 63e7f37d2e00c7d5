package dev.bytemill.cluster.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.SparkPlan;

/** Reading paths. Spark's own binaryFile source gives the expected names and metadata. */
final class FileScenarios extends SqlScenario {
  public void workingFilesAreLeftOut() throws IOException {
    file("part-0", 1);
    file("_other", 2);
    for (String name : List.of("_temporary/0/part-0.bin", "next.bin._COPYING_", "_committed_1")) {
      file(name, 9);
    }
    assertThat(rows(load())).containsExactly("1", "2");
    assertThat(rows(reader().load(dir + "/*"))).containsExactly("1", "2");
    assertThat(rows(reader().load(dir + "/_temporary"))).containsExactly("9");
  }

  public void foldersAreColumnsThatPrune() throws IOException {
    file("day=2024-03-05/site=a%2Fb/x", 1, 0);
    file("day=2025-01-01/site=__HIVE_DEFAULT_PARTITION__/deep/x", 2, 0);
    file("day=2023-01-01/site=c/odd", 3);
    Dataset<Row> table = load("layout=n:i16");
    assertThat(table.columns()).containsExactly("n");
    assertThat(rows(table.where("year(day) > 2023").selectExpr("site", "n", "typeof(day)")))
        .containsExactly("a/b 1 date", "null 2 date");
    assertThat(rows(table.where("path NOT LIKE '%odd'"))).containsExactly("1", "2");
    assertThat(rows(table.where("_metadata.file_size = 2 AND n > 1"))).containsExactly("2");
    assertThatThrownBy(table::count).hasMessageContaining("odd");
    assertThat(
            rows(
                reader("basePath=" + dir)
                    .load(dir + "/day=2023-01-01")
                    .selectExpr("concat_ws(' ', *)")))
        .containsExactly("3 2023-01-01 c");
    assertThatThrownBy(() -> reader().schema("n tinyint, month int").load(dir + "").collectAsList())
        .hasMessageContaining("month=");
    assertThatThrownBy(() -> reader().schema("n string").load(dir + ""))
        .hasMessageContaining("n is tinyint");
  }

  public void filesAreNamedAsSparkNamesThem() throws IOException {
    file("a b%.bin", 1);
    file("c.bin", 2);
    Files.setLastModifiedTime(file("old.bin", 3), FileTime.fromMillis(1_000_000_000_000L));
    file("d.txt", 4);
    Map<String, String> options =
        Map.of("pathGlobFilter", "*.bin", "modifiedAfter", "2010-01-01T00:00:00");
    Dataset<Row> ours = reader().options(options).load(dir + "");
    Dataset<Row> theirs = sql.read().format("binaryFile").options(options).load(dir + "");
    String[] columns = {"input_file_name()", "_metadata.*", "input_file_block_length()"};
    assertThat(rows(ours.selectExpr(columns)))
        .hasSize(2)
        .isEqualTo(rows(theirs.selectExpr(columns)));
    assertThat(ours.inputFiles()).containsExactlyInAnyOrder(theirs.inputFiles());
    assertThat(rows(load("split-size=1").where("_metadata.file_block_start = 0"))).hasSize(4);
  }

  public void compressedFilesAreNotReadRawUnasked() throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(dir.resolve("x.gz")))) {
      out.write(7);
    }
    assertThatThrownBy(() -> load().count()).hasMessageContaining("decompress 'true'");
    assertThat(rows(load("decompress=true"))).containsExactly("7");
    assertThat(load("decompress=false").count()).isEqualTo(Files.size(dir.resolve("x.gz")));
  }

  public void faultsArePassedOverOnlyIfAsked() throws IOException {
    file("a", 1, 0);
    file("b", 9);
    file("c.gz", 0x1f, 0x8b, 8, 0);
    Path gone = file("d", 3, 0);
    file("e", 4, 0);
    String[] options = {
      "layout=n:i16", "decompress=true", "ignoreCorruptFiles=true", "ignoreMissingFiles=true"
    };
    Dataset<Row> tolerant = load(options);
    Dataset<Row> strict = load(Arrays.copyOf(options, 3));
    assertThat(tolerant.queryExecution().executedPlan().toString()).contains("Files: 4");
    assertThat(strict.queryExecution().executedPlan().toString()).contains("Files: 4");
    Files.delete(gone);
    assertThat(rows(tolerant)).containsExactly("1", "4");
    assertThatThrownBy(strict::collectAsList).hasMessageContaining("cannot find it");
  }

  public void aCacheIsRefreshedAndAScanIsShared() throws IOException {
    file("a", 1, 2);
    Dataset<Row> cached = load().cache();
    assertThat(cached.count()).isEqualTo(2);
    file("a", 5);
    sql.catalog().refreshByPath(dir.toString());
    assertThat(rows(cached.where("n > 0"))).containsExactly("5");
    cached.unpersist();
    Dataset<Row> table = load().where("path LIKE '%a'");
    Dataset<Row> joined = table.hint("merge").join(table, "n");
    assertThat(rows(joined)).containsExactly("5");
    assertThat(joined.queryExecution().executedPlan().toString()).contains("ReusedExchange");
  }

  public void countsAndWarningsReachTheDriver() throws IOException, TimeoutException {
    file("a", 0x1c, 0xff, 0xff);
    Dataset<Row> table = load("layout=n:packed(1)", "invalid=null");
    assertThat(bytesRead(() -> assertThat(rows(table)).containsExactly("1", "null", "null")))
        .isEqualTo(3);
    SparkPlan run =
        table
            .queryExecution()
            .executedPlan()
            .find(plan -> plan.nodeName().startsWith("BatchScan"))
            .get();
    assertThat(
            Stream.of("bytesScanned", "numOutputRows", "invalidFields")
                .map(run::longMetric)
                .map(metric -> metric.value()))
        .containsExactly(3L, 3L, 2L);
  }

  public void variableRecordsAreReadLazily() throws IOException, TimeoutException {
    byte[] bytes = new byte[24_000_000];
    for (int at = 0; at < bytes.length; at += 200) {
      bytes[at + 1] = (byte) 200;
      bytes[at + 4] = 7;
    }
    Files.write(dir.resolve("large"), bytes);
    Dataset<Row> table = load("layout=n:i8, rest:bytes(195)", "framing=rdw").select("n");
    assertThat(bytesRead(() -> table.queryExecution().executedPlan().toString())).isZero();
    assertThat(bytesRead(() -> assertThat(rows(table.limit(5))).hasSize(5).containsOnly("7")))
        .isBetween(1L, 3_000_000L);
    Runnable sum = () -> assertThat(rows(table.selectExpr("sum(n)"))).containsExactly("840000");
    assertThat(bytesRead(sum)).isGreaterThan(47_000_000);
    assertThat(bytesRead(sum)).isBetween(24_000_000L, 25_000_000L);
  }

  /** The input size of all tasks, as the Spark UI has it. */
  private long bytesRead(Runnable query) throws TimeoutException {
    AtomicLong bytes = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            bytes.addAndGet(task.taskMetrics().inputMetrics().bytesRead());
          }
        };
    sql.sparkContext().listenerBus().waitUntilEmpty();
    sql.sparkContext().addSparkListener(listener);
    query.run();
    sql.sparkContext().listenerBus().waitUntilEmpty();
    sql.sparkContext().removeSparkListener(listener);
    return bytes.get();
  }
}
