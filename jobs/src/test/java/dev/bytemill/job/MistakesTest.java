package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An argument that is valid but probably a mistake keeps its meaning, with a warning. */
class MistakesTest {
  @TempDir Path dir;

  @Test
  void anOffsetPastedFromDumpIsDecimal() {
    Path in = Data.file(dir, "in", new byte[300]);
    assertThat(
            Tool.run("count -c --format jsonl --offset 00000100 %", in)
                .said(0, "0x100")
                .numbers("bytes"))
        .containsExactly(200L);
    Tool.run("count --offset 000000a0 %", in).said(2, "0x000000a0");
    Tool.run("count --offset 00000000 %", in).ok();
  }

  @Test
  void partsAreJoinedInNameOrder() {
    List.of("1", "2", "10").forEach(number -> Data.file(dir, "part" + number, number + " "));
    assertThat(
            Tool.run("copy --join % -", dir + "/part*").said(0, "part10 is joined before").text())
        .isEqualTo("1 10 2 ");
    Tool.run("copy --join % % -", dir.resolve("part2"), dir.resolve("part1")).ok();
  }

  @Test
  void theSuffixOfAnOutputIsHeeded() {
    Path in = Data.file(dir, "in", "ab");
    Tool.run("records --layout n:u8 --output % %", dir.resolve("o.parquet"), in).ok();
    assertThat(Tool.session().read().parquet(dir + "/o.parquet").count()).isEqualTo(2);
    Tool.run("records --layout n:u8 --output % %", dir.resolve("o.jsonl"), in)
        .said(0, "--format jsonl");
    assertThat(dir.resolve("o.jsonl")).content().isEqualTo("n\r\n97\r\n98\r\n");
  }

  @Test
  void aLetterThatIsNotHexIsNamed() {
    Tool.run("search -x 4G %", dir).said(2, "'G' at column 2");
    Tool.run("search -x % %", "41 4 42", dir).said(2, "odd number");
  }
}
