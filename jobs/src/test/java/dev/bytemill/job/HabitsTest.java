package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands as people who know grep, cp, wc, xxd and diff type them. */
class HabitsTest {
  @TempDir Path dir;

  private Result run(String line) {
    Result result = Tool.run(line.replace("@", dir + "/"));
    return new Result(
        result.exitCode(), result.text().replace(dir + "/", "").getBytes(UTF_8), result.errors());
  }

  @BeforeEach
  void makeFiles() {
    Data.file(dir, "d/a", "one key\ntwo keys\n");
    Data.file(dir, "d/b", "none\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"search -t b", "count", "stats", "checksum", "dump", "records --layout n:u8"})
  void withNoNameStandardInputIsRead(String command) {
    assertThat(Tool.pipe(Data.hex("61 62"), 1, command).ok().text())
        .isNotEmpty()
        .isEqualTo(Tool.pipe(Data.hex("61 62"), 1, command + " -").text());
    Tool.run(command).said(2, "name an INPUT");
  }

  @Test
  void anOffsetMayCountFromTheEnd() {
    assertThat(run("copy --offset -5 --length 4 @d/a -").ok().text()).isEqualTo("keys");
    assertThat(run("copy --offset -1K @d/b -").said(0, "only 5 bytes").text()).isEqualTo("none\n");
    Tool.pipe(new byte[9], 9, "count --offset -1").said(2, "size is not known");
    Shell.needs("command -v xxd");
    assertThat(run("dump -s -9 -l 3 @d/a").ok().text())
        .isEqualTo(Shell.bash(dir, "xxd -s -9 -l 3 d/a").text());
  }

  @Test
  void searchTakesTheFlagsOfGrep() {
    assertThat(run("search -rab -m1 -t key @d").ok().lines()).containsExactly("d/a:4:key");
    assertThat(run("search -rc -t key @d").ok().lines())
        .containsExactly("d/a: 2  key", "d/b: 0  key");
    assertThat(run("search -ril -t KEY --split-size 3 @d").ok().lines()).containsExactly("d/a");
    assertThat(run("search --color always -m 1 -t key @d").ok().text())
        .isEqualTo("\33[35md/a\33[0m:\33[32m4\33[0m:\33[1m\33[31mkey\33[0m\n");
    assertThat(run("search --color always --format csv -t key @d").ok().text())
        .doesNotContain("\33");
  }

  @ParameterizedTest
  @CsvSource({
    "search -t a -C3,--context",
    "search -t a -rn,--line",
    "search -t a -v,no equivalent",
    "copy -u @d,--checkpoint",
    "dump -p,records",
    "count --files0-from=x,directory"
  })
  void anotherFlagNamesItsEquivalent(String line, String advice) {
    run(line + " @d/a").said(2, advice);
  }

  @Test
  void aTotalHasNoPath() {
    assertThat(run("count --total -l -L --format csv @d").ok().lines()).endsWith(",3,8");
  }

  @Test
  void theHelpOfACommandStartsWithItsOwnAndLeavesOutWhatDoesNotApply() {
    assertThat(run("generate --help").ok().text())
        .containsSubsequence("--size", "Examples", "--engine")
        .doesNotContain("--decompress", "--include");
    assertThat(run("search --help").ok().text())
        .containsSubsequence("--hex", "--text", "--regexp", "--max-count", "Examples");
    run("generate --include x --zeros --size 1 @new").ok();
  }

  @Test
  void treesAreComparedInNameOrder() {
    run("copy -rpf @d @e").ok();
    Shell.bash(dir, "ln -s gone d/link; ln -s gone e/link").ok();
    assertThat(run("compare @d @e").ok().text()).isEmpty();
    Shell.bash(
            dir,
            "sed -i s/two/TWO/ e/a; echo >>e/b; mkdir -p d/ab/c e/empty d/z; touch d/ab/c/f e/0"
                + " e/z")
        .ok();
    Result result =
        Tool.everyWay(4, "compare --format csv % %", dir.resolve("d"), dir.resolve("e"));
    assertThat(result.exitCode()).isOne();
    assertThat(result.lines())
        .containsExactly(
            "path,status,offset,length",
            "0,only_in_second,,",
            "a,differs,8,3",
            "ab/c/f,only_in_first,,",
            "b,differs,5,1",
            "empty,only_in_second,,",
            "z,differs,,");
  }

  @Test
  void anAppendKeepsTheOldBytesWhateverFails() {
    run("copy --append --verify --length 3 @d/a @d/a @d/b").ok();
    assertThat(dir.resolve("d/b")).hasContent("none\noneone");
    Data.file(dir, "cut", Data.hex("1f8b08 00"));
    run("copy --append --decompress @d/a @cut @d/b").said(3, "cut short");
    run("copy --append @d/b @d/b").said(2, "same file");
    assertThat(dir.resolve("d/b")).hasContent("none\noneone");
  }

  @Test
  void aDanglingLinkFailsOnlyIfItIsNamed() throws IOException {
    Files.createSymbolicLink(dir.resolve("d/link"), Path.of("gone"));
    assertThat(run("search -l -t key @d").said(0, "link to nothing").lines())
        .containsExactly("d/a");
    run("search -t key @d/link").said(3, "broken link");
  }

  @ParameterizedTest
  @CsvSource({"echo more >>d/a,8,0", "echo more >>d/a,99,3", "seq 99 >new; mv new d/a,8,3"})
  void aLogMayGrowBeyondTheRangeThatIsRead(String change, int length, int code) {
    assertThat(
            Tool.disturbed(
                    0,
                    () -> Shell.bash(dir, change).ok(),
                    "count --length " + length + " %",
                    dir.resolve("d/a"))
                .exitCode())
        .isEqualTo(code);
  }

  @Test
  void anEndlessDeviceGivesNoWarning() {
    assertThat(run("count -c --length 1M /dev/zero").ok().text())
        .isEqualTo("/dev/zero: bytes 1048576\n");
  }
}
