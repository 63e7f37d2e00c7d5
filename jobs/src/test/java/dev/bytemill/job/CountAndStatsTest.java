package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountAndStatsTest {
  @TempDir Path dir;

  @Test
  void countsCharactersThatSplitsCut() {
    Path in = Data.file(dir, "in", Data.hex("61 C3 A9 E2 82 AC F0 9F 98 80 0A"));
    assertThat(Tool.everyWay(11, "count --format csv %", in).ok().lines())
        .containsExactly(
            "path,bytes,lines,words,chars,longest_line,crlf,first_invalid", in + ",11,1,1,5,10,0,");
  }

  @Test
  void countsByAnotherDelimiter() {
    Path in = Data.file(dir, "in", "a--bcd---e");
    assertThat(Tool.everyWay(10, "count -l -L --delimiter 2d2d --format csv %", in).ok().lines())
        .containsExactly("path,lines,longest_line", in + ",2,3");
  }

  @Test
  void describesBlocks() {
    Path in = Data.file(dir, "in", Data.hex("00 01 02 ff 07 07"));
    List<JsonNode> rows = Tool.everyWay(6, "stats --block-size 4 --format jsonl %", in).ok().rows();
    assertThat(rows)
        .map(
            row ->
                Stream.of("offset", "bytes", "sum", "mean", "min", "max", "entropy", "chi_square")
                    .map(key -> row.get(key).asDouble())
                    .toList())
        .containsExactly(
            List.of(0.0, 4.0, 258.0, 64.5, 0.0, 255.0, 2.0, 252.0),
            List.of(4.0, 2.0, 14.0, 7.0, 7.0, 7.0, 0.0, 510.0));
  }

  @Test
  void theHistogramIsThatOfAPlainLoop() {
    byte[] bytes = Data.random(8, 700_001);
    Arrays.fill(bytes, 1000, 300_000, (byte) 0);
    long[] counts = new long[256];
    for (byte b : bytes) {
      counts[b & 0xFF]++;
    }
    JsonNode row =
        Tool.run("stats --format jsonl --split-size 333333 %", Data.file(dir, "in", bytes))
            .ok()
            .rows()
            .get(0);
    assertThat(row.get("histogram").toString()).isEqualTo(Arrays.toString(counts).replace(" ", ""));
  }

  @Test
  void anEmptyFileHasARow() {
    JsonNode row =
        Tool.everyWay(1, "stats --format jsonl %", Data.file(dir, "in", "")).ok().rows().get(0);
    assertThat(row.get("bytes").asInt()).isZero();
    assertThat(row.get("mean").isNull()).isTrue();
  }

  @Test
  void aDashIsStandardOutputAndNeverAFileName() {
    Path in = Data.file(dir, "in", "abc");
    assertThat(Tool.run("count --format jsonl --summary - %", in).ok().rows())
        .satisfiesExactly(
            row -> assertThat(row.get("bytes").asInt()).isEqualTo(3),
            summary -> assertThat(summary.get("status").asText()).isEqualTo("ok"));
    Tool.run("stats --html - %", in).said(2, "standard output");
  }
}
