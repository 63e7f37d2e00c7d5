package dev.bytemill.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.api.Bytemill;
import dev.bytemill.api.BytemillException;
import dev.bytemill.api.Report;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java entry point, used as another project would use it. */
class EntryPointTest {
  private final Bytemill bytemill = Bytemill.on(Tool.spark());
  @TempDir Path dir;

  @Test
  void rowsComeInOrderFromTheCallersContext() {
    List<Object> offsets = new ArrayList<>();
    Report report =
        bytemill.forEachRow(
            row -> offsets.add(row.get("offset")),
            "search",
            "-t",
            "ab",
            "--split-size",
            "2",
            "--length",
            "9",
            Data.file(dir, "in", "xabab").toString());
    assertThat(offsets).containsExactly(1L, 3L);
    assertThat(report.summary()).containsEntry("engine", "spark").containsEntry("bytes_read", 5L);
    assertThat(report.warnings()).singleElement().asString().contains("--length");
    assertThat(Tool.spark().sc().isStopped()).isFalse();
  }

  @Test
  void aDifferenceIsAResultAndAFailureIsAnException() {
    String a = Data.file(dir, "a", "abc").toString();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(bytemill.run(out, "compare", a, Data.file(dir, "b", "aXc").toString()).exitCode())
        .isEqualTo(1);
    assertThat(out.toString(UTF_8)).isEqualTo("offset 1, length 1\n");
    assertThatThrownBy(() -> bytemill.run(out, "count", a + "-gone"))
        .isInstanceOfSatisfying(BytemillException.class, e -> assertThat(e.exitCode()).isEqualTo(3))
        .hasMessageContaining("a-gone");
    RuntimeException own = new IllegalStateException("enough");
    assertThatThrownBy(
            () ->
                bytemill.forEachRow(
                    row -> {
                      throw own;
                    },
                    "count",
                    a))
        .isSameAs(own);
  }

  @Test
  void sparkShowsEachJobsNameAndBytes() throws Exception {
    Queue<String> names = new ConcurrentLinkedQueue<>();
    AtomicLong bytes = new AtomicLong();
    org.apache.spark.scheduler.SparkListener listener =
        new org.apache.spark.scheduler.SparkListener() {
          @Override
          public void onStageCompleted(
              org.apache.spark.scheduler.SparkListenerStageCompleted stage) {
            if (stage.stageInfo().name().contains(dir.toString())) {
              bytes.addAndGet(stage.stageInfo().taskMetrics().inputMetrics().bytesRead());
              names.add(stage.stageInfo().name());
            }
          }
        };
    Tool.spark().sc().addSparkListener(listener);
    bytemill.forEachRow(row -> {}, "count", Data.file(dir, "in", new byte[5000]).toString());
    Shell.await(() -> !names.isEmpty());
    Tool.spark().sc().removeSparkListener(listener);
    assertThat(names).singleElement().asString().startsWith("bytemill count: 4.9 KiB from ");
    assertThat(bytes).hasValue(5000);
  }

  @Test
  void jobsReachSparkInTheOrderOfTheirBytes() throws Exception {
    Queue<String> names = new ConcurrentLinkedQueue<>();
    org.apache.spark.scheduler.SparkListener listener =
        new org.apache.spark.scheduler.SparkListener() {
          @Override
          public void onJobStart(org.apache.spark.scheduler.SparkListenerJobStart job) {
            String name = job.properties().getProperty("spark.job.description", "");
            if (name.contains(dir.toString())) {
              names.add(name.substring(name.lastIndexOf(" at ")));
            }
          }
        };
    Tool.spark().sc().addSparkListener(listener);
    String in = Data.file(dir, "in", new byte[33]).toString();
    for (int round = 0; round < 8; round++) {
      bytemill.forEachRow(row -> {}, "count", "--split-size", "1", in);
    }
    Shell.await(() -> names.size() == 16);
    Tool.spark().sc().removeSparkListener(listener);
    assertThat(String.join("", names)).isEqualTo(" at 0 at 32".repeat(8));
  }
}
