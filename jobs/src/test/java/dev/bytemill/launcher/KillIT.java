package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes that are stopped partway. */
@Tag("slow")
class KillIT {
  @TempDir Path dir;

  /** Starts a command, and signals it once a script succeeds. It reads holes, so that it lasts. */
  private Result stop(String line, String ready, String signal) {
    return Shell.bash(
        dir,
        "BYTEMILL_JAVA_OPTS+=' -Dbytemill.native=false' bytemill "
            + line
            + " >/dev/null & job=$!; until "
            + ready
            + " >/dev/null 2>&1; do kill -0 $job || exit 99; sleep 0.01; done; kill -"
            + signal
            + " $job; wait $job 2>/dev/null");
  }

  private Path input() throws IOException {
    return Data.sparse(
        dir.resolve("in"), 6L << 30, Data.hex("CAFEBABE"), 5, (1L << 31) - 2, (6L << 30) - 4);
  }

  private void assertResumed() throws IOException {
    JsonNode summary = Result.json(dir.resolve("s"));
    assertThat(summary.get("bytes_reused").asLong()).isPositive();
    assertThat(summary.get("bytes_read").asLong())
        .isPositive()
        .isEqualTo((6L << 30) - summary.get("bytes_reused").asLong());
  }

  @Test
  void aKilledCopyGoesOn() throws IOException {
    Path in = input();
    Path out = Data.file(dir, "out", "old");
    String copy = "copy --engine direct --overwrite --checkpoint state --summary s in out";
    assertThat(stop(copy, "test -s state/*/*.segment", "KILL").exitCode()).isEqualTo(137);
    assertThat(out).hasContent("old");
    Shell.bash(dir, "bytemill " + copy + " && cmp in out").ok();
    assertResumed();
    assertThat(Files.size(out)).isEqualTo(Files.size(in));
    assertThat(Data.names(dir)).containsExactly("in", "out", "s", "state");
  }

  @Test
  void aKilledSearchGoesOn() throws IOException {
    input();
    String search =
        "search -x CAFEBABE --format jsonl --engine direct --checkpoint state --summary s in";
    assertThat(stop(search, "test -s state/*/*.segment", "KILL").exitCode()).isEqualTo(137);
    assertThat(Shell.bash(dir, "bytemill " + search).ok().numbers("offset"))
        .containsExactly(5L, (1L << 31) - 2, (6L << 30) - 4);
    assertResumed();
  }

  @Test
  void theNextRunRemovesWhatAKillLeft() throws IOException {
    input();
    assertThat(stop("copy --engine direct in out", "ls .bytemill-*/*-*", "KILL").exitCode())
        .isEqualTo(137);
    assertThat(Data.names(dir)).hasSize(2).doesNotContain("out");
    Shell.bash(dir, "bytemill copy --length 9 in out").ok();
    assertThat(Data.names(dir)).containsExactly("in", "out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "spark"})
  void sigtermCancelsCleanly(String engine) throws IOException {
    Data.sparse(dir.resolve("in"), 1L << 40, Data.hex("01"), 0);
    stop(
            "copy --summary s --engine " + engine + " in out",
            "head -c1 .bytemill-*/*-* 2>&1 | grep -q $'\\1'",
            "TERM")
        .said(143, "cancelled");
    assertThat(Result.json(dir.resolve("s")).get("status").asText()).isEqualTo("cancelled");
    assertThat(Data.names(dir)).containsExactly("in", "s");
  }

  @Test
  void aSignalToAPipelineCommitsNothing() throws IOException {
    Path target = Data.file(dir, "t", "old");
    Data.file(
        dir,
        "script",
        """
        set -m
        for signal in TERM INT TERM INT TERM INT TERM INT; do
          (head -c 1M /dev/urandom; touch fed; exec sleep 30) | bytemill copy --overwrite - t 2>/dev/null &
          until [[ -e fed ]]; do sleep 0.01; done
          kill -$signal -- -$(jobs -p %%); wait; rm fed
        done
        """);
    // A build that was started in the background ignores SIGINT, and so would its children.
    Shell.bash(dir, "env --default-signal=INT bash script");
    assertThat(target).hasContent("old");
    assertThat(Data.names(dir)).containsExactly("script", "t");
  }
}
