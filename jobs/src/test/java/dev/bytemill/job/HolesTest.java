package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sparse files give what their bytes give. Reading all of these would take an hour. */
class HolesTest {
  private static final long SIZE = 4L << 40;
  private static final byte[] MARK = "\1text\1".getBytes(UTF_8);

  /** At both ends, at both edges of a hole, and across a split. */
  private static final long[] PLACES = {0, (1L << 30) - 6, 1L << 33, (1L << 40) - 3, SIZE - 6};

  @TempDir Path dir;

  @BeforeAll
  static void holesCanBeFound() {
    Shell.needs("test $(uname) = Linux");
  }

  private Path huge() throws IOException {
    return Data.sparse(dir.resolve("huge"), SIZE, MARK, PLACES);
  }

  @Test
  void hitsThatTouchAHoleAreFound() throws IOException {
    Path in = huge();
    for (String engine : List.of("direct", "spark")) {
      assertThat(
              Tool.run(
                      "search --format jsonl --split-size 512G -x % -e % % --engine " + engine,
                      "00 [300] 00 01 74",
                      "t\\x01\\0{5}",
                      in)
                  .ok()
                  .numbers("offset"))
          .containsExactly(
              4L,
              PLACES[1] - 302,
              PLACES[1] + 4,
              PLACES[2] - 302,
              PLACES[2] + 4,
              PLACES[3] - 302,
              PLACES[3] + 4,
              PLACES[4] - 302);
    }
    assertThat(Tool.run("strings --format jsonl --split-size 512G %", in).ok().numbers("offset"))
        .isEqualTo(Arrays.stream(PLACES).mapToObj(place -> place + 1).toList());
  }

  @Test
  void zerosAreCounted() throws IOException {
    Path in = huge();
    long zeros = SIZE - PLACES.length * MARK.length;
    assertThat(Tool.run("search -c --format jsonl -x 0000 %", in).ok().numbers("count"))
        .containsExactly(zeros - (PLACES.length - 1));
    assertThat(Tool.run("search -c --format jsonl -x 00 --align 1M %", in).ok().numbers("count"))
        .containsExactly((SIZE >> 20) - 3);
    assertThat(
            Tool.run("stats --format jsonl %", in)
                .ok()
                .rows()
                .get(0)
                .get("histogram")
                .get(0)
                .asLong())
        .isEqualTo(zeros);
    assertThat(Tool.run("stats --format jsonl --block-size 1T %", in).ok().rows())
        .map(row -> row.get("histogram").get(0).asLong())
        .containsExactly((1L << 40) - 21, (1L << 40) - 3, 1L << 40, (1L << 40) - 6);
  }

  @Test
  void crcsAndCopiesAreThoseOfTheBytes() throws IOException {
    Path in = Data.sparse(dir.resolve("in"), (1L << 30) + 77, MARK, 5, 300_000_001, 1L << 29);
    List<String> expected = new ArrayList<>();
    for (Checksum crc : List.of(new CRC32C(), new CRC32())) {
      try (InputStream bytes = new CheckedInputStream(Files.newInputStream(in), crc)) {
        bytes.transferTo(OutputStream.nullOutputStream());
      }
      expected.add(HexFormat.of().toHexDigits((int) crc.getValue()));
    }
    assertThat(Tool.run("checksum -a crc32c,crc32 --format jsonl %", in).ok().column("checksum"))
        .isEqualTo(expected);
    Tool.run("copy --verify % %", in, dir.resolve("copy")).ok();
    assertThat(Files.mismatch(in, dir.resolve("copy"))).isEqualTo(-1);
    Tool.run("copy --verify --offset 1 --split-size 512G % %", huge(), dir.resolve("shifted")).ok();
    assertThat(
            Tool.run("search --format jsonl -t text %", dir.resolve("shifted"))
                .ok()
                .numbers("offset"))
        .isEqualTo(Arrays.stream(PLACES).boxed().toList());
  }

  @Test
  void storageListsDataAndHoles() throws IOException {
    Path in = Data.sparse(dir.resolve("in"), 8 << 20, Data.random(1, 1 << 20), 2 << 20);
    List<JsonNode> rows = Tool.run("inspect --storage --format jsonl %", in).ok().rows();
    assertThat(rows)
        .map(
            row ->
                row.get("region").asText()
                    + " "
                    + (row.get("offset").asLong() >> 20)
                    + " "
                    + row.get("length").asDouble() / (1 << 20))
        .containsExactly("null 0 8.0", "hole 0 2.0", "data 2 1.0", "hole 3 5.0");
    assertThat(rows.get(0).get("details").toString())
        .isEqualTo("{\"data_bytes\":1048576,\"hole_bytes\":7340032,\"cached_bytes\":1048576}");
  }
}
