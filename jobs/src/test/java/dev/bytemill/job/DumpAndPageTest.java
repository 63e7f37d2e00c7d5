package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DumpAndPageTest {
  @TempDir Path dir;

  @Test
  void dumpIsXxd() throws IOException {
    Shell.needs("command -v xxd");
    Path in = Data.file(dir, "in", Data.random(24, 1001));
    assertThat(Tool.everyWay(33, "dump --offset 5 %", in).ok().text())
        .isEqualTo(Shell.bash(dir, "xxd -s 5 in").ok().text());
    assertThat(Tool.pipe(Files.readAllBytes(in), 7, "dump -").ok().text())
        .isEqualTo(Shell.bash(dir, "xxd in").ok().text());
    Data.sparse(in, 1L << 40, Data.hex("CAFE"), 1L << 39);
    assertThat(Tool.run("dump --offset 512G --length 17 %", in).ok().text())
        .isEqualTo(Shell.bash(dir, "xxd -s " + (1L << 39) + " -l 17 in").ok().text());
  }

  @Test
  void thePageStandsAloneAndKeepsNamesAsText() throws IOException {
    Path in =
        Samples.make(
            dir,
            "seq -f '.section \"<img/src=x>{{name}}"
                + "&".repeat(300)
                + "%g\"\n.byte 1' 3000 | as -o in; truncate -s 300M in");
    Path page = dir.resolve("page");
    assertThat(Tool.run("stats --html % %", page, in).ok().lines())
        .last()
        .asString()
        .matches("  entropy profile [▂-█]?▁{30,}");
    assertThat(Files.size(page)).isLessThan(2_000_000);
    assertThat(Files.readString(page))
        .contains(
            "&lt;img/src=x&gt;{{name}}&amp;",
            "first 500 of 3001 regions",
            "offset 524288 (0x80000)")
        .doesNotContain("<img", "http:", "https:");
    Tool.run("stats --html % %", page, in).said(3, "--overwrite");
  }

  @Test
  void anEmptyOrDamagedFileStillGetsAPage() {
    Tool.run("stats --html % %", dir.resolve("a"), Data.file(dir, "empty", "")).ok();
    Tool.run("stats --html % %", dir.resolve("b"), Data.file(dir, "cut", "\177ELF\2\1")).ok();
    assertThat(dir.resolve("a")).content(UTF_8).contains("0 bytes").doesNotContain("NaN");
    assertThat(dir.resolve("b")).content(UTF_8).contains("past the end");
  }
}
