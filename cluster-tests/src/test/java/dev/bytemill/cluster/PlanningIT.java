package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.mapreduce.ByteRangeInputFormat;
import dev.bytemill.mapreduce.InputSettings;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Huge inputs in this JVM's heap of 1 GiB. */
class PlanningIT {
  private static final String SIMULATED = "--conf fs.sim.impl=" + Simulated.class.getName();

  @BeforeAll
  static void theHeapIsSmall() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(1L << 30);
  }

  private static List<InputSplit> splits(String path) throws IOException {
    Configuration conf = new Configuration();
    conf.set("fs.sim.impl", Simulated.class.getName());
    InputSettings.on(conf).paths(path);
    return new ByteRangeInputFormat().getSplits(Job.getInstance(conf));
  }

  @Test
  void aFormatPlansAHundredTerabytes() throws Exception {
    long bytes = 0;
    for (InputSplit split : splits("sim://store/huge")) {
      assertThat(split.getLocations()).isNotEmpty();
      bytes += split.getLength();
    }
    assertThat(bytes).isEqualTo(Simulated.HUGE);
  }

  @Test
  void aCommandPlansOnlyWhatItIsAboutToRead() {

    assertThat(
            Tool.run(
                    "search -x 00 --max-count 1 --offset 90TB --format jsonl --engine spark "
                        + SIMULATED
                        + " sim://store/huge")
                .ok()
                .numbers("offset"))
        .containsExactly(90_000_000_000_000L);
  }

  @Test
  void onlyTheBlocksNearARangeAreLookedUp() throws IOException {
    Configuration conf = new Configuration();
    conf.set("fs.sim.impl", Simulated.class.getName());
    InputSettings.on(conf).paths("sim://store/huge").offset(90_000_000_000_000L).length(1L << 30);
    Simulated.BLOCKS_TOLD.set(0);
    new ByteRangeInputFormat().getSplits(Job.getInstance(conf));
    assertThat(Simulated.BLOCKS_TOLD.get()).isBetween(1L, 10_000L);
  }

  @Test
  void aFormatPacksAMillionFiles() throws IOException {
    // Each open is a call to the store, so a task gets some hundreds of files.
    assertThat(splits("sim://store/many")).hasSizeBetween(1_000, 5_000);
  }

  @Test
  void aCommandReadsAMillionFilesWithACheckpoint(@TempDir Path dir) throws IOException {
    for (String key : List.of("bytes_read", "bytes_reused")) {
      Tool.runTo(
              OutputStream.nullOutputStream(),
              "checksum --engine spark "
                  + SIMULATED
                  + " --checkpoint % --summary % sim://store/many",
              dir.resolve("state"),
              dir.resolve("s"))
          .ok();
      assertThat(Result.json(dir.resolve("s")).get(key).asLong()).isEqualTo(10_000_000);
    }
  }
}
