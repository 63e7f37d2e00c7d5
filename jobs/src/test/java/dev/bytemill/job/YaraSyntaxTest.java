package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pattern files and hex strings, beside YARA where it has the same form. */
class YaraSyntaxTest {
  @TempDir Path dir;

  private static List<String> places(Result result) {
    return result.rows().stream().map(row -> row.get("offset") + "+" + row.get("length")).toList();
  }

  @Test
  void patternFilesTakeExpressionsAndRules() {
    Path file =
        Data.file(
            dir,
            "patterns",
            "// a rule\n"
                + "/a=\"#\\/b/ # why\n"
                + "word = /K[a-z]+/i\n"
                + "/usr/ = 2F\n"
                + "$h = { 4B /* \"K\" */ [1-2]\n"
                + "  ( 79 | 7A ) // } # end\n"
                + "}\n");
    assertThat(Tool.run("search -f % %", file, Data.file(dir, "in", "a=\"#/b Key")).ok().lines())
        .map(line -> line.substring(line.indexOf(':') + 1))
        .containsExactly("0:a=\"#/b", "4:/usr/", "7:word:Key", "7:$h");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ 48 89 [2-8] E8 ?? ?? 00 }",
        "{ 41 5? ( 41 5? | 48 8? ( E? | F? ) ) C3 }",
        "{ 0F 1F /* nop */ [1-2] 00 00 }",
        "{ 47 4E 55 [0-100] 00 00 01 }",
        "{ 41 56 [0-150] 48 [0-150] 5D C3 }"
      })
  void hexStringsGiveWhatYaraGives(String hex) {
    Shell.needs("command -v yara");
    Data.file(dir, "rule", "rule r { strings: $a = " + hex + " condition: $a }");
    assertThat(
            places(Tool.run("search --format jsonl --split-size 40000 -x % /bin/bash", hex).ok()))
        .isNotEmpty()
        .isEqualTo(
            Shell.bash(dir, "yara -w -L rule /bin/bash | tail -n +2").lines().stream()
                .map(line -> line.split(":", -1))
                .map(parts -> Long.decode(parts[0]) + "+" + parts[1])
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a\\sb/", "/a[^x]b/", "/a\\Wb/", "/^b/"})
  void anExpressionOfARuleThatYaraReadsDifferentlyGetsAWarning(String expression) {
    Path in = Data.file(dir, "in", "a\nb");
    Tool.run("search -f % %", Data.file(dir, "p", "$a = " + expression), in).said(0, "YARA");
    String alike = "a = " + expression + "\n$b = /a[^x]b/s\n$c = /a[\\s\\S]b/\n$d = /a.[^\\n]/";
    assertThat(Tool.run("search -f % %", Data.file(dir, "p", alike), in).ok().text())
        .contains(":0:$b", ":0:$c")
        .doesNotContain("$d");
  }

  /** Debian's yara is older than negation. */
  @Test
  void negationLeavesOutAByteOrANibble() {
    assertThat(
            Tool.run(
                    "search --format jsonl -x % %",
                    "~00 41 ~?2", Data.file(dir, "in", Data.hex("00 41 43 41 42 41 41 00 41")))
                .ok()
                .numbers("offset"))
        .containsExactly(4L, 5L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"abc\" nocase",
        "\"Abc\" wide",
        "\"abc\" wide ascii nocase // why",
        "\"a\\x62c\\xff\" nocase",
        "/ab[c-d]/ nocase",
        "/Ab[c-d]/ wide"
      })
  void modifiersMeanWhatTheyDoInYara(String string) {
    Shell.needs("command -v yara");
    Path in = Data.file(dir, "in", "abc ABC\u00ff A\0b\0c\0 a\0B\0c\0".getBytes(ISO_8859_1));
    Data.file(dir, "rule", "rule r { strings: $a = " + string + "\ncondition: $a }");
    assertThat(
            places(
                Tool.run("search --format jsonl -f % %", Data.file(dir, "p", "$a = " + string), in)
                    .ok()))
        .isNotEmpty()
        .isEqualTo(
            Shell.bash(dir, "yara -w -L rule in | tail -n +2").lines().stream()
                .map(line -> line.split(":", -1))
                .map(parts -> Long.decode(parts[0]) + "+" + parts[1])
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      value = {
        "/id=12#a/ :: 0+7",
        "69 64 // n=31 :: 0+2",
        "n = { 69 # first~ 64 } :: 0+2",
        "/bin/x = 69 64 :: 0+2",
        "/usr/ = /d=1/ :: 1+3"
      })
  void aLineOfAPatternFileIsReadWhole(String lines, String hit) {
    Path file = Data.file(dir, "p", lines.replace('~', '\n'));
    assertThat(
            places(
                Tool.run("search --format jsonl -f % %", file, Data.file(dir, "in", "id=12#a"))
                    .ok()))
        .containsExactly(hit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      value = {
        "41{10} :: no repeats",
        "$a = { 41 42 :: never closed",
        "\"a\" fullword :: fullword",
        "/bin/x = 41 # see /usr/ :: one expression"
      })
  void aLineThatIsNotUnderstoodIsRefused(String line, String cause) {
    Tool.run("search -f % %", Data.file(dir, "p", line), dir).said(2, "line 1", cause);
  }
}
