package dev.bytemill.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** bin/bytemill as people run it. */
@Tag("slow")
class LauncherIT {
  @TempDir Path dir;

  @Test
  void worksThroughALinkAndInAnyLocale() {
    Data.file(dir, "é.txt", "aé€😀\n");
    Result result =
        Shell.bash(
            dir,
            "ln -s \"$(command -v bytemill)\" link && LC_ALL=C ./link count -m --format csv é.txt");
    assertThat(result.ok().lines()).containsExactly("path,chars", "é.txt,5");
  }

  @Test
  void sparkFindsOffsetsPastFourGibibytesInASmallHeap() throws IOException {
    Data.sparse(dir.resolve("in"), 5L << 30, Data.hex("CAFEBABE"), 0, 2147483646L, 4294967294L);
    Result result =
        Shell.bash(
                dir,
                "bytemill search --engine spark -x 'CA FE BA B?' --format jsonl --summary s in")
            .ok();
    assertThat(result.numbers("offset")).containsExactly(0L, 2147483646L, 4294967294L);
    JsonNode summary = Result.json(dir.resolve("s"));
    assertThat(summary.get("engine").asText()).isEqualTo("spark");

    assertThat(summary.get("bytes_read").asLong()).isEqualTo(5L << 30);
  }

  /** A small job ends before the JIT has compiled a vector loop, and dump has no such loop. */
  @ParameterizedTest
  @CsvSource({
    "always,count -l,true",
    "always,dump,false",
    "true,count -l,false",
    "false,count -l,false"
  })
  void theSummarySaysWhetherVectorCodeRan(String setting, String command, boolean ran)
      throws IOException {
    Data.file(dir, "in", "line\n".repeat(1000));
    Shell.bash(
            dir,
            "BYTEMILL_JAVA_OPTS='%s -Dbytemill.vector=%s' bytemill %s --summary s in"
                .formatted(Shell.FULL_JIT, setting, command))
        .ok();
    JsonNode summary = Result.json(dir.resolve("s"));
    assertThat(summary.get("vector").asBoolean()).isEqualTo(ran);
    assertThat(summary.get("vector_bits").asInt() >= 128).isEqualTo(ran);
  }

  @Test
  void aLineMayBeLongerThanTheHeap() throws IOException {
    Data.sparse(dir.resolve("in"), 3L << 30, "KEY\n".getBytes(UTF_8), 3L << 30);
    assertThat(Shell.bash(dir, "bytemill count -l -L --engine direct --format csv in").ok().lines())
        .endsWith("in,1,3221225475");
  }

  @Test
  void hitsNeverPileUp() throws IOException {
    Data.sparse(dir.resolve("in"), 64 << 20, new byte[0]);
    assertThat(
            Shell.bash(
                    dir,
                    "bytemill search -x 0000 --count --format csv in; bytemill search -x 0000"
                        + " --engine spark in | wc -l")
                .ok()
                .lines())
        .endsWith("in,0000,67108863", "67108863");
  }

  @Test
  void aClosedPipeEndsTheJobQuietly() throws IOException {
    Data.sparse(dir.resolve("in"), 1L << 40, new byte[0]);
    assertThat(
            Shell.bash(dir, "set -o pipefail; bytemill search -x 00 --engine direct in | head -2")
                .ok()
                .lines())
        .containsExactly("in:0:00", "in:1:00");
  }

  @Test
  void readsPipesAndFilesThatClaimNoSize() {
    Shell.needs("test -r /proc/version");
    List<String> lines =
        Shell.bash(
                dir,
                "wc -c </proc/version; mkfifo p; echo hello >p & bytemill count -c p /proc/version")
            .ok()
            .lines();
    assertThat(lines).endsWith("p: bytes 6", "/proc/version: bytes " + lines.get(0));
  }

  @Test
  void aFullDiskIsExitThree() {
    Shell.needs("test -w /dev/full");
    Shell.bash(dir, "echo a | bytemill count - >/dev/full").said(3, "No space left");
  }

  @Test
  void localModeNeedsNoNetwork() {
    Shell.needs("unshare -n ip link set lo up");
    Data.file(dir, "in", "abc");
    assertThat(
            Shell.bash(
                    dir,
                    "unshare -n sh -c 'ip link set lo up; bytemill search -t b --engine spark in'")
                .ok()
                .lines())
        .containsExactly("in:1:b");
  }

  @Test
  void theDirectEngineLoadsNeitherSparkNorHadoop() throws IOException {
    Data.file(dir, "in", "abc");
    Shell.bash(
            dir,
            "BYTEMILL_JAVA_OPTS=-Xlog:class+load:file=classes bytemill search -t b --summary s"
                + " --output o in")
        .ok();
    assertThat(Files.readString(dir.resolve("classes")))
        .contains("DirectEngine")
        .doesNotContain("org.apache.spark.", "org.apache.hadoop.");
  }
}
