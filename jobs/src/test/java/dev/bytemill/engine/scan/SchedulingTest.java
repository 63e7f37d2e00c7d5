package dev.bytemill.engine.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Metered;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the scheduling costs, in bytes read and in calls. */
@Tag("slow")
class SchedulingTest {
  @TempDir Path dir;

  @BeforeEach
  void reset() {
    Metered.reset();
  }

  /**
   * Checks that rows of CSV have the offsets of the K's in a file like bursts, once and in order.
   */
  private static final class EveryK extends OutputStream {
    private long rows;
    private long offset;
    private int commas;

    @Override
    public void write(int b) {
      if (b == '\n') {
        long expected = ((rows - 1) / Metered.MIB * 8 + 1) * Metered.MIB + (rows - 1) % Metered.MIB;
        if (rows++ > 0 && offset != expected) {
          throw new AssertionError(offset + " is not " + expected);
        }
        offset = 0;
        commas = 0;
      } else if (b == ',') {
        commas++;
      } else if (commas == 1) {
        offset = offset * 10 + b - '0';
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"spark,bursts", "spark,stuck", "direct,stuck"})
  void neitherABurstNorASlowTaskHasAByteReadTwice(String engine, String file) {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    EveryK rows = new EveryK();
    // Behind a stuck task, the hits need more memory than they may have, and so are spilled.
    Tool.runTo(
            rows,
            "search -t K --format csv --split-size 1M --engine "
                + engine
                + " "
                + Metered.CONF
                + " metered://store/80/"
                + file)
        .ok();
    assertThat(rows.rows - 1).isEqualTo(10 * Metered.MIB);
    assertThat(Metered.BYTES).hasValue(80 * Metered.MIB);
  }

  @Test
  void aSpillThatCannotBeWrittenIsOneLine() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    Path blocked = Data.file(dir, "file", "");
    CompletableFuture<Void> unstick =
        CompletableFuture.runAsync(
            () -> Metered.BYTES.addAndGet(Long.MAX_VALUE / 2),
            CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS));
    Tool.runTo(
            OutputStream.nullOutputStream(),
            "search -t K --split-size 1M --conf spark.local.dir="
                + blocked
                + "/spills "
                + Metered.CONF
                + " metered://store/200/stuck")
        .said(3, "cannot hold the results", "spark.local.dir");
    unstick.join();
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark", "direct"})
  void anEarlyStopDropsOnlyTheRestOfItsInput(String engine) {
    Result result =
        Tool.run(
                "search -t K --max-count 1 --format jsonl --split-size 16M --engine "
                    + engine
                    + " "
                    + Metered.CONF
                    + " metered://store/4096/many")
            .ok();
    assertThat(result.numbers("offset")).hasSize(16).containsOnly(Metered.MIB);
    // Each task that starts before the driver has heard of the hit stops at a hit of its own.
    assertThat(Metered.BYTES.get()).isLessThan(16 * 100 * 2 * Metered.MIB);
  }

  @Test
  void aSlowReaderHoldsTasksBack() {
    OutputStream stalled =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            for (long before = -1;
                before != Metered.BYTES.get();
                LockSupport.parkNanos(300_000_000)) {
              before = Metered.BYTES.get();
            }
            throw new IOException("stalled");
          }
        };
    Tool.runTo(stalled, "search -t K " + Metered.CONF + " metered://store/1000/dense")
        .said(3, "stalled");
    assertThat(Metered.BYTES.get()).isLessThan(100 * Metered.MIB);
  }

  @ParameterizedTest
  @ValueSource(strings = {"checksum @", "checksum --decompress @/*/*", "inspect @", "copy @ %"})
  void theDriverMakesNoCallForEachFile(String command) {
    Tool.run(
            command.replace("@", "metered://store/500/tree") + " --engine spark " + Metered.CONF,
            dir.resolve("out"))
        .ok();
    // It is one of the threads that share the calls.
    assertThat(Metered.CALLS_ON_CALLER.get()).isLessThan(400);
  }

  @Test
  void aLargeFileThatCannotBeCutStartsFirst() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    // The first two wait until almost all of their size has been served, which only the last can
    // do.
    Tool.run(
            "checksum -a md5 --split-size 1M "
                + Metered.CONF
                + " metered://store/9/stuck metered://store/8/stuck metered://store/30/bursts")
        .ok();
    assertThat(Metered.BYTES).hasValue(47 * Metered.MIB);
  }
}
