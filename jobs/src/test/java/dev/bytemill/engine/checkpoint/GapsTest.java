package dev.bytemill.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tasks end in any order, so a killed job leaves a checkpoint with gaps. */
class GapsTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count",
        "search -t ab --context 1",
        "checksum -a crc32c",
        "records --layout n:u16"
      })
  void aRerunReadsOnlyTheGaps(String command) throws IOException {
    Path in = Data.file(dir, "in", Data.from(new Random(1), Data.hex("61 62 20 0A"), 200));
    String line =
        command
            + " --checkpoint "
            + dir
            + "/state --summary "
            + dir
            + "/s "
            + in
            + " --split-size ";
    String expected = Tool.run(line + 10).ok().text();
    Path folder;
    try (Stream<Path> jobs = Files.list(dir.resolve("state"))) {
      folder = jobs.filter(Files::isDirectory).findFirst().orElseThrow();
    }
    try (SegmentFiles segments =
        new SegmentFiles("state", Location.of(folder), Stores.localOnly())) {
      ByteArrayOutputStream kept = new ByteArrayOutputStream();
      for (FileEntry segment : segments.list()) {
        segments.read(
            segment,
            (note, position) ->
                kept.writeBytes(note.start() % 30 == 0 ? new byte[0] : note.encode()));
        segments.delete(segment);
      }
      segments.write(kept);
    }
    assertThat(Tool.run(line + 4).ok().text()).isEqualTo(expected);
    assertThat(Result.json(dir.resolve("s")).get("bytes_read").asInt()).isEqualTo(70);
  }
}
