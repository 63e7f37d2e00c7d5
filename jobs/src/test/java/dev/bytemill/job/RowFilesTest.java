package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command's rows are the same in parts and in Parquet as on standard output. */
class RowFilesTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "search -t a -x 6162 --context 1 @/a",
        "search -t aa --no-overlap @/a",
        "search -t a --max-count 3 @",
        "search -t q @",
        "search -t a --count @",
        "count @",
        "stats @",
        "stats --block-size 7 @",
        "stats --block-size 10 --offset 0 @/a",
        "checksum @",
        "inspect @",
        "compare --all @/a @/b",
        "compare @/a @/b",
        "records --layout n:u8 --count @"
      })
  void partsAndParquetHoldTheRowsOfStandardOutput(String command) throws IOException {
    Data.file(dir, "in/a", Data.from(new Random(1), Data.hex("61 61 61 62"), 60));
    Data.file(dir, "in/b", Data.from(new Random(2), Data.hex("61 62 62"), 65));
    Data.file(dir, "in/empty", "");
    String line = command.replace("@", dir + "/in");
    Result expected = Tool.run(line + " --format jsonl");
    for (String way : List.of("1", "3", "8", "13 --engine spark", "100")) {
      Result parts =
          Tool.run(
              line + " --format jsonl --overwrite --split-size " + way + " --output-dir %",
              dir.resolve("parts"));
      assertThat(parts.exitCode()).as(parts.errors()).isEqualTo(expected.exitCode());
      assertThat(Shell.bash(dir, "cat parts/*").text()).as(way).isEqualTo(expected.text());
    }
    Tool.run(line + " --split-size 16 --output %", dir.resolve("rows.parquet"));
    List<JsonNode> found =
        Tool.session().read().parquet(dir + "/rows.parquet").toJSON().collectAsList().stream()
            .map(Result::json)
            .toList();
    assertThat(found).hasSameSizeAs(expected.rows());
    for (int i = 0; i < found.size(); i++) {
      for (String key :
          List.of("path", "offset", "length", "count", "bytes", "histogram", "checksum", "kind")) {
        assertThat(found.get(i).get(key)).as(key).isEqualTo(expected.rows().get(i).get(key));
      }
    }
  }

  @Test
  void tasksWriteDenseHitsThemselvesAndACheckpointKeepsThem() throws IOException {
    Path in = Data.file(dir, "in", new byte[300_000]);
    for (int reused : new int[] {0, 300_000}) {
      Tool.run(
              "search -x 00 --split-size 100KB --overwrite --output-dir % --checkpoint % --summary"
                  + " % %",
              dir.resolve("parts"), dir.resolve("state"), dir.resolve("s"), in)
          .ok();
      assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asInt()).isEqualTo(reused);
      assertThat(Data.names(dir.resolve("parts"))).hasSize(4);
      Shell.bash(dir, "tail -qn+2 parts/*.csv | cut -d, -f2 | cmp - <(seq 0 299999)").ok();
    }
  }
}
