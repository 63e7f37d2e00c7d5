package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Checkpoints that the released versions wrote, with their staged output, are resumed. */
@Tag("slow")
class ReleasedCheckpointsIT {
  private static final String OPTIONS = " --split-size 64K --checkpoint state --summary s";
  private static final int SIZE = 300_000;

  @TempDir Path dir;

  @BeforeEach
  void makeInputs() {
    Data.file(dir, "in", Data.random(1, SIZE));
    Data.file(dir, "other", Data.random(1, SIZE));
  }

  private long reused() throws IOException {
    return Result.json(dir.resolve("s")).get("bytes_reused").asLong();
  }

  static Stream<Arguments> finishedJobs() {
    // The first release had no expressions.
    return Stream.concat(
        Stream.of(Arguments.of(Release.SECOND, "search -e '[a-z]{3,5}' in")),
        Release.eachWith(
            List.of(
                "search -x CAFE -t a?b --context 2 in",
                "search -x 00 --count in",
                "count in",
                "stats --block-size 4K in",
                "records --layout 'a:i32,b:f32,c:char(4)' --invalid null --format jsonl in",
                "checksum -a crc32c,blake3 in",
                "compare in other",
                "dump in")));
  }

  @ParameterizedTest
  @MethodSource("finishedJobs")
  void aFinishedJobIsNotReadAgain(Release release, String line) throws IOException {
    Result released = Shell.bash(dir, "set -f; " + release.command() + " " + line + OPTIONS);
    assertThat(released.exitCode()).as(released.errors()).isZero();
    Result resumed = Shell.bash(dir, "set -f; bytemill " + line + OPTIONS);
    assertThat(resumed.text()).isEqualTo(released.text());
    assertThat(resumed.errors()).isEqualTo(released.errors());
    assertThat(reused()).isGreaterThanOrEqualTo(SIZE);
  }

  @Test
  void aResultThatIsKnownToBeWrongIsNotReused() throws IOException {
    Data.file(dir, "in", "a\33[0m");
    String line = " search -e '\\033' --count in" + OPTIONS;
    assertThat(Shell.bash(dir, Release.SECOND.command() + line).ok().text()).contains("0");
    assertThat(Shell.bash(dir, "bytemill" + line).ok().text()).contains("1");
    assertThat(reused()).isZero();
  }

  @Test
  void anEditedNumberIsReadAgain() {
    Data.file(dir, "in", "     5");
    Data.file(dir, "book", "01 V PIC ZZZ.ZZ.");
    String line = " records --charset ASCII --copybook book in" + OPTIONS;
    assertThat(Shell.bash(dir, Release.SECOND.command() + line).ok().text()).contains("0.05");
    Shell.bash(dir, "bytemill" + line).said(3, "field V");
  }

  static Stream<Arguments> killedJobs() {
    return Release.eachWith(
        List.of(
            "copy big out",
            "copy tree out",
            "replace -x CAFE --with-hex 00 big out",
            "generate --size 60M --random 7 out",
            "records --layout a:bytes(1000) big --output-dir out",
            "records --layout a:bytes(1000) big --format parquet --output-dir out"));
  }

  @ParameterizedTest
  @MethodSource("killedJobs")
  void aKilledJobGoesOnFromItsStagedOutput(Release release, String line) throws Exception {
    Data.file(dir, "tree/big", Data.random(2, 60_000_000));
    Files.createLink(dir.resolve("big"), dir.resolve("tree/big"));
    String job = "'" + line.replace(" ", "' '") + "'" + OPTIONS;
    Process released =
        Shell.builder(dir, List.of("bash", "-c", "exec " + release.command() + " " + job)).start();
    try {
      Shell.await(
          () ->
              Shell.bash(dir, "find state -name '*.segment' -size +0").lines().size() > 1
                  || !released.isAlive());
    } finally {
      Shell.kill(released);
    }
    Shell.bash(dir, "bytemill " + job + " --overwrite").ok();
    assertThat(reused()).isPositive();
    String content =
        line.contains("parquet") ? "ls out | wc -l" : "find out -type f | sort | xargs cat | cksum";
    String resumed = Shell.bash(dir, content).text();
    assertThat(
            Shell.bash(dir, "rm -r out state; bytemill " + job + " >/dev/null && " + content)
                .ok()
                .text())
        .isEqualTo(resumed);
  }
}
