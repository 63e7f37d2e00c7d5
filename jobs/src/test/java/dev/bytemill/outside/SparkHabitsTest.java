package dev.bytemill.outside;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.api.Bytemill;
import dev.bytemill.api.BytemillException;
import dev.bytemill.api.Count;
import dev.bytemill.api.Destination;
import dev.bytemill.api.Sources;
import dev.bytemill.mapreduce.ByteRange;
import dev.bytemill.mapreduce.ByteRangeInputFormat;
import dev.bytemill.mapreduce.FileOffset;
import dev.bytemill.mapreduce.FixedRecordInputFormat;
import dev.bytemill.mapreduce.InputSettings;
import dev.bytemill.mapreduce.RecordBatch;
import dev.bytemill.mapreduce.VariableRecord;
import dev.bytemill.mapreduce.VariableRecordInputFormat;
import dev.bytemill.mapreduce.WholeFile;
import dev.bytemill.mapreduce.WholeFileInputFormat;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a Spark program expects of any input format, and of any library that runs jobs. */
@Tag("slow")
class SparkHabitsTest {
  @TempDir Path dir;
  private final Configuration conf = new Configuration(false);

  private String gzip(String name, byte[] bytes) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(dir.resolve(name)))) {
      out.write(bytes);
    }
    return dir.resolve(name).toString();
  }

  private List<String> fixed(String path) {
    return Tool.spark()
        .newAPIHadoopFile(
            path, FixedRecordInputFormat.class, FileOffset.class, RecordBatch.class, conf)
        .values()
        .flatMap(
            batch ->
                IntStream.range(0, batch.count())
                    .mapToObj(i -> batch.firstIndex() + i + new String(batch.toByteArray(i), UTF_8))
                    .iterator())
        .collect();
  }

  private List<String> varying(String path) {
    return Tool.spark()
        .newAPIHadoopFile(
            path, VariableRecordInputFormat.class, FileOffset.class, VariableRecord.class, conf)
        .map(pair -> new String(pair._2().toByteArray(), UTF_8))
        .collect();
  }

  private List<String> ranges(String path) {
    return Tool.spark()
        .newAPIHadoopFile(path, ByteRangeInputFormat.class, FileOffset.class, ByteRange.class, conf)
        .map(pair -> new String(pair._2().toByteArray(), ISO_8859_1))
        .collect();
  }

  @Test
  void compressedFilesAreUnpackedRefusedOrReadRaw() throws IOException {
    String path = gzip("a.gz", "H\nab\ncd\nT".getBytes(UTF_8));
    InputSettings settings =
        InputSettings.on(conf).recordLength(3).framing("lines").header(2).footer(1);
    assertThatThrownBy(() -> fixed(path)).hasMessageContaining("InputSettings.decompress(true)");
    assertThatThrownBy(() -> varying(path)).hasMessageContaining("InputSettings.decompress(true)");
    assertThat(ranges(path)).containsExactly(Files.readString(Path.of(path), ISO_8859_1));
    assertThat(fixed(Data.file(dir, "plain.gz", "H\nabcT").toString())).containsExactly("0abc");
    settings.decompress(true);
    assertThat(fixed(path)).containsExactly("0ab\n", "1cd\n");
    assertThat(varying(path)).containsExactly("ab", "cd");
    assertThat(ranges(path)).containsExactly("H\nab\ncd\nT");
    settings.recordLength(4);
    assertThatThrownBy(() -> fixed(path)).hasMessageContaining("2 bytes are left");
    settings.skipPartial(true);
    assertThat(fixed(path)).containsExactly("0ab\nc");
    settings.decompress(false).recordLength(1);
    assertThat(fixed(path)).hasSize((int) Files.size(Path.of(path)) - 3);
  }

  @Test
  void thePathsThatWereSetLastAreRead() {
    String a = Data.file(dir, "a", "aa").toString();
    String b = Data.file(dir, "b %41 c", "bb").toString();
    InputSettings.on(conf).paths(a).recordLength(2).framing("lines");
    assertThat(fixed(b)).containsExactly("0bb");
    assertThat(varying(dir + "/b*")).containsExactly("bb");
    assertThat(ranges(a + "," + b)).containsExactly("aa", "bb");
    assertThat(
            Tool.spark()
                .newAPIHadoopFile(
                    b, WholeFileInputFormat.class, FileOffset.class, WholeFile.class, conf)
                .keys()
                .collect())
        .containsExactly(new FileOffset(b, 0));
    conf.set("mapreduce.input.fileinputformat.inputdir", b);
    InputSettings.on(conf).paths(a);
    assertThat(
            Tool.spark()
                .newAPIHadoopRDD(
                    conf, WholeFileInputFormat.class, FileOffset.class, WholeFile.class)
                .keys()
                .collect())
        .containsExactly(new FileOffset(a, 0));
  }

  @Test
  void keysSortByPathAndOffset() {
    String a = Data.file(dir, "a", new byte[11]).toString();
    String b = Data.file(dir, "b", new byte[1]).toString();
    InputSettings.on(conf).paths(a, b).splitSize(5);
    assertThat(
            Tool.spark()
                .newAPIHadoopRDD(
                    conf, ByteRangeInputFormat.class, FileOffset.class, ByteRange.class)
                .mapValues(ByteRange::length)
                .sortByKey(false)
                .keys()
                .collect())
        .containsExactly(
            new FileOffset(b, 0),
            new FileOffset(a, 10),
            new FileOffset(a, 5),
            new FileOffset(a, 0));
  }

  @Test
  void sparkIsToldTheBytesThatWereRead() throws Exception {
    String path = Data.file(dir, "a", new byte[300_000]).toString();
    InputSettings.on(conf).recordLength(1000).splitSize(100_000);
    AtomicLong bytes = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            bytes.addAndGet(
                end.taskMetrics() == null ? 0 : end.taskMetrics().inputMetrics().bytesRead());
          }
        };
    Tool.spark().sc().listenerBus().waitUntilEmpty();
    Tool.spark().sc().addSparkListener(listener);
    try {
      fixed(path);
      ranges(path);
      Bytemill.on(Tool.spark()).collect(Count.of(Sources.of(path)));
      Tool.spark().sc().listenerBus().waitUntilEmpty();
      assertThat(bytes).hasValue(900_000);
    } finally {
      Tool.spark().sc().removeSparkListener(listener);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancellingTheCallersGroupOrTagPublishesNothing(boolean byGroup) throws IOException {
    JavaSparkContext spark = Tool.spark();
    Path in = Data.sparse(dir.resolve("in"), 8L << 30, new byte[] {1}, 0);
    Bytemill mill =
        Bytemill.on(spark)
            .withSplitSize(8 << 20)
            .withProgress(
                (done, total) -> {
                  if (byGroup) {
                    spark.cancelJobGroup("mine");
                  } else {
                    spark.cancelJobsWithTag("my-tag");
                  }
                });
    spark.setJobGroup("mine", "a caller's work", true);
    spark.addJobTag("my-tag");
    try {
      assertThatThrownBy(
              () ->
                  mill.write(
                      Count.of(Sources.of(in.toString())),
                      Destination.file(dir + "/out", Destination.Format.CSV)))
          .isInstanceOf(BytemillException.class)
          .hasMessageContaining("cancelled")
          .hasMessageNotContaining("internal");
      assertThat(spark.getLocalProperty("spark.jobGroup.id")).isEqualTo("mine");
    } finally {
      spark.clearJobGroup();
      spark.clearJobTags();
    }
    assertThat(Data.names(dir)).containsExactly("in");
  }
}
