package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a command may replace, and what it keeps when it does. */
class OverwriteTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"", " --nonsense", " --split-size 0", " --overwrite --block-size 0"})
  void aSummaryNeverReplacesAnImage(String options) {
    Path a = Data.file(dir, "a.img", "only copy");
    Result result = Tool.run("stats --summary % %" + options, a, Data.file(dir, "b.img", "b"));
    result.said(options.isEmpty() ? 3 : 2, options.isEmpty() ? "not a summary" : "--");
    assertThat(result.text()).isEmpty();
    assertThat(a).hasContent("only copy");
  }

  @Test
  void aSummaryReplacesAnEmptyFileOrASummary() throws IOException {
    Path summary = Data.file(dir, "s", "");
    Path in = Data.file(dir, "in", "abc");
    Tool.run("stats --summary % %", summary, in).ok();
    Tool.run("count --summary % %", summary, in).ok();
    String line = Files.readString(summary);
    assertThat(Result.json(line).get("command").asText()).isEqualTo("count");
    Tool.run("count --summary % %", summary, summary).said(2, "same file");
    Files.writeString(summary, line + line);
    Tool.run("count --summary % %", summary, in).said(3, "not a summary");
    Tool.run("count --overwrite --summary % %", summary, in).ok();
    assertThat(Files.readAllLines(summary)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "records in --layout-file,n:u8",
    "search in --file,61",
    "checksum --check,00000000  in"
  })
  void noOutputIsAFileThatDescribesTheJob(String command, String text) throws IOException {
    Path in = Data.file(dir, "in", "abc");
    Path file = Data.file(dir, "file", text.replace("  in", "  " + in));
    for (Path same :
        List.of(
            file,
            Files.createLink(dir.resolve("hard"), file),
            Files.createSymbolicLink(dir.resolve("soft"), file))) {
      for (String option : List.of("--output", "--summary")) {
        Tool.run(command.replace(" in ", " " + in + " ") + " % --overwrite % %", file, option, same)
            .said(2, "same file");
        assertThat(same).content().startsWith(text.substring(0, 2));
      }
    }
  }

  @Test
  void aTreeNeverWritesThroughALinkOntoItsSource() {
    Path source = Data.file(dir, "s/b", "b");
    Data.file(dir, "s/a", "a");
    Shell.bash(dir, "mkdir t; ln -s ../s/b t/a").ok();
    Tool.run("copy --overwrite % %", dir + "/s/.", dir + "/t").said(2, "same file");
    assertThat(source).hasContent("b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"replace -t a --with-text b %", "copy %", "count % --output"})
  void aReplacedFileKeepsItsModeAndOwner(String command) {
    Shell.needs("test $(id -u) = 0");
    Path secret = Data.file(dir, "secret", "old");
    Shell.bash(dir, "chmod 640 secret; chown 1234:5678 secret").ok();
    Tool.run(command + " % --overwrite", Data.file(dir, "in", "abc"), secret).ok();
    assertThat(secret).content().isNotEqualTo("old");
    assertThat(Shell.bash(dir, "stat -c '%a %u %g' secret").lines())
        .containsExactly("640 1234 5678");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"part-1.docx", "part-00000.docx", "part-00000-c000.snappy.parquet", ".notes.crc"})
  void onlyOurOwnPartsAreReplaced(String name) {
    Path theirs = Data.file(dir, "d/" + name, "theirs");
    Tool.run(
            "records --layout n:u8 --overwrite --output-dir % %",
            dir.resolve("d"), Data.file(dir, "in", "a"))
        .said(3, name, "would be lost");
    assertThat(theirs).hasContent("theirs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ln -s ../store/f view/f",
        "ln -s ../store/g view/f; ln -s \"$PWD/store/f\" view/g"
      })
  void aLinkNeverReplacesTheFileThatItLeadsTo(String links) {
    Path file = Data.file(dir, "store/f", "only copy");
    Shell.bash(dir, "mkdir view; echo g >store/g; " + links).ok();
    Tool.run("copy --overwrite % %", dir + "/view/.", dir + "/store/").said(2, "same file");
    assertThat(file).hasContent("only copy");
  }
}
