package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dense output on executors in JVMs of their own, which keep it until the driver fetches it. */
class ExecutorsIT {
  private static final String CLUSTER =
      " --master 'local-cluster[2,1,1024]' --conf spark.local.dir=$PWD/scratch ";
  private static final int HITS = 6_000_000;

  @TempDir Path dir;

  @BeforeEach
  void makeInput() {
    Data.file(dir, "in", new byte[HITS]);
    Data.file(dir, "check", "cut -d: -f2 | cmp - <(seq 0 " + (HITS - 1) + ")");
  }

  private List<String> spills() {
    return Shell.bash(dir, "find scratch -name '*spill*'").lines();
  }

  @Test
  void resultsFarAboveTheDriversLimitArriveOnce() throws IOException {
    Shell.bash(
            dir,
            "set -o pipefail; bytemill search -x 00 --split-size 200KB --conf"
                + " spark.driver.maxResultSize=2m --summary s"
                + CLUSTER
                + "in | bash check")
        .ok();
    assertThat(Result.json(dir.resolve("s")).get("bytes_read").asLong()).isEqualTo(HITS);
    assertThat(spills()).isEmpty();
  }

  /**
   * Starts a search whose reader does not read yet, and waits until all of its hits are spilled.
   */
  private Process stalledSearch() throws Exception {
    Process search =
        Shell.builder(
                dir,
                List.of(
                    "bash",
                    "-c",
                    "exec bytemill search -x 00 --split-size 1MB" + CLUSTER + "in 2>errors"))
            .start();
    Shell.await(() -> spills().size() >= 22 || !search.isAlive());
    return search;
  }

  @Test
  void whatALostExecutorHeldIsMadeAgain() throws Exception {
    Process search = stalledSearch();
    try {
      List<ProcessHandle> executors = search.children().toList();
      assertThat(executors).hasSize(2);
      executors.get(0).destroyForcibly();
      Files.copy(search.getInputStream(), dir.resolve("hits"));
      assertThat(search.waitFor()).as(Files.readString(dir.resolve("errors"))).isZero();
    } finally {
      Shell.kill(search);
    }
    Shell.bash(dir, "bash check <hits").ok();
    assertThat(spills()).isEmpty();
  }

  @Test
  void aCancelledJobLeavesNoSpill() throws Exception {
    Process search = stalledSearch();
    try {
      search.toHandle().destroy();
      assertThat(search.waitFor()).isEqualTo(143);
      Shell.await(() -> spills().isEmpty());
    } finally {
      Shell.kill(search);
    }
  }

  @Test
  void anEarlyStopEndsTasksThatWouldReadForHours() throws IOException {
    Data.sparse(dir.resolve("a"), 8L << 40, new byte[] {1}, 5);
    assertThat(
            Shell.bash(
                    dir,
                    "bytemill search -x 01 --max-count 1 --split-size 1T --conf"
                        + " spark.executor.extraJavaOptions=-Dbytemill.native=false"
                        + CLUSTER
                        + "a a")
                .ok()
                .lines())
        .containsExactly("a:5:01", "a:5:01");
  }
}
