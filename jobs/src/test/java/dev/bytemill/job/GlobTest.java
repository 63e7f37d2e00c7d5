package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters choose the files that ripgrep chooses. */
class GlobTest {
  @TempDir static Path dir;

  @BeforeAll
  static void makeTree() {
    List.of(
            "a.bin",
            "b.txt",
            "]x",
            "-",
            "sub/a.bin",
            "sub/deep/c.bin",
            "sub/deep/sub",
            "other/sub/d.txt",
            "a,b")
        .forEach(name -> Data.file(dir, name, "x"));
  }

  private static List<String> ours(String option, String glob) {
    return Tool.run("count -c --format jsonl % % %", option, glob, dir).column("path").stream()
        .map(path -> path.substring(dir.toString().length() + 1))
        .toList();
  }

  private static List<String> ripgreps(String glob) {
    Shell.needs("command -v rg");
    return Shell.bash(dir, "rg --no-config --no-ignore --files -g '" + glob + "' .")
        .lines()
        .stream()
        .map(path -> path.substring(2))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "**/*.bin",
        "*.bin",
        "/a.bin",
        "sub/*.bin",
        "sub/**",
        "sub/**/*.bin",
        "**/sub/*",
        "sub",
        "s**.bin",
        "sub/**.bin",
        "*.{bin,txt}",
        "[]a]*",
        "[!a-b]*",
        "[^a]?",
        "[a-]",
        "?,b",
        "\\a.bin",
        "**"
      })
  void includeAndExcludeAgreeWithRipgrep(String glob) {
    assertThat(ours("--include", glob)).containsExactlyInAnyOrderElementsOf(ripgreps(glob));
    assertThat(ours("--exclude", glob)).containsExactlyInAnyOrderElementsOf(ripgreps("!" + glob));
    assertThat(ours("--include", "!" + glob))
        .containsExactlyInAnyOrderElementsOf(ripgreps("!" + glob));
  }

  @Test
  void aFinalSlashMeansADirectory() {
    assertThat(ours("--exclude", "sub/")).containsExactlyInAnyOrderElementsOf(ripgreps("!sub/"));
    assertThat(ours("--include", "deep/")).containsExactly("sub/deep/c.bin", "sub/deep/sub");
  }

  @Test
  void anIncludeThatMatchesNothingIsNamed(@TempDir Path out) {
    Tool.run("count --include *.bin --include *.BIN %", dir).said(0, "'*.BIN' matches no file");
    Tool.run("copy --include *.BIN % %", dir, out).said(0, "matches no file");
    Tool.run("count --include [a %", dir).said(2, "not closed");
  }
}
