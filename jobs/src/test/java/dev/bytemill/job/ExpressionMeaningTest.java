package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An expression that is accepted means what it means to grep -E, grep -P and ripgrep. */
class ExpressionMeaningTest {
  /** Pieces of syntax, which are joined without regard to whether the result is well formed. */
  private static final List<String> PIECES =
      List.of(
          ("a a a b b A 1 2 , - : . . * + ? | ( ) ( ) [ ] [ ] [^ ^ $ { } {2} {1,2} {,2} {2,} (?i)"
               + " (?: [ab] [a-b] []a] [a-] [[:alpha:]] [[:^digit:]] [:digit:] \\ \\\\ \\. \\{ \\b"
               + " \\B \\< \\> \\w \\W \\s \\S \\d \\D \\t \\x61 \\141 \\033 \\0 \\1 \\` \\' \\A"
               + " \\z \\b{start} \\b{end} \\pL \\Q (?u) (?x) (?P<n> && -- # _")
              .split(" "));

  private static final List<String> PEERS =
      List.of(
          "grep -obaE -f e in",
          "grep -obaP -f e in",
          "rg -oba --no-unicode --no-line-number -f e in");

  @TempDir Path dir;

  private List<String> places(String options, String expression, byte[] bytes) {
    Path in = Data.file(dir, "in", bytes);
    return places(Tool.everyWay(5, "search --format jsonl " + options + "-e % %", expression, in));
  }

  private static List<String> places(Result result) {
    return result.rows().stream().map(row -> row.get("offset") + "+" + row.get("length")).toList();
  }

  /** Null if the tool refuses the expression. Empty matches are no hits. */
  private @Nullable List<String> peer(String command) {
    Result result = Shell.bash(dir, "LC_ALL=C " + command);
    return result.exitCode() > 1 || !result.errors().isEmpty()
        ? null
        : result.lines().stream()
            .map(line -> line.split(":", 2))
            .filter(parts -> !parts[1].isEmpty())
            .map(parts -> parts[0] + "+" + parts[1].length())
            .toList();
  }

  /**
   * The tools differ among themselves, so hits must be those of one that accepts the expression.
   * Only grep -E prefers the longest alternative; beside the others, the first hit must start
   * alike.
   */
  @Test
  @Tag("slow")
  void randomSyntaxIsRefusedOrMeansWhatItDoesToAPeer() {
    Shell.needs("command -v rg");
    Random random = new Random(21);
    Path in =
        Data.file(
            dir, "in", Data.from(random, "aaabbA12,-:.{}[]\\_#& \t\33\0\n".getBytes(UTF_8), 3000));
    int compared = 0;
    List<String> different = new ArrayList<>();
    for (int round = 0; round < Integer.getInteger("rounds", 1500); round++) {
      String expression =
          random
              .ints(1 + random.nextInt(5), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      Result result = Tool.run("search --format jsonl --regexp % %", expression, in);
      if (result.exitCode() != 0 || !result.errors().isEmpty()) {
        assertThat(result.exitCode()).isIn(0, 2);
        assertThat(result.errors()).contains("bytemill");
        continue;
      }
      // Debian's ripgrep is older than these two.
      Data.file(
          dir, "e", expression.replace("\\b{start}", "\\<").replace("\\b{end}", "\\>") + "\n");
      List<String> ours = places(result);
      boolean accepted = false;
      boolean agreed = false;
      for (int i = 0; i < PEERS.size() && !agreed; i++) {
        List<String> theirs = peer(PEERS.get(i));
        accepted |= theirs != null;
        agreed =
            theirs != null
                && (ours.equals(theirs)
                    || (i > 0
                        && expression.contains("|")
                        && firstOffset(ours).equals(firstOffset(theirs))));
      }
      // No one tool knows both the word edges or longest branches of GNU and the escapes of Perl.
      boolean mixed =
          expression.matches("\\|.*|.*(\\\\[<>]|\\\\b\\{|\\{,).*")
              && expression.matches("\\{.*|.*(\\\\[dDtx0-7]|\\(\\?|:\\^|\\[.*\\\\).*");
      compared += accepted ? 1 : 0;
      if (accepted && !agreed && !mixed) {
        different.add(expression);
      }
    }
    assertThat(different).isEmpty();
    assertThat(compared).isGreaterThan(400);
  }

  private static List<String> firstOffset(List<String> places) {
    return places.stream().limit(1).map(place -> place.substring(0, place.indexOf('+'))).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      value = {
        "\\033\\[ :: a\33[0 :: 1+2",
        "BEGIN[\\s\\S]*END :: BEGIN~x~END~ :: 0+11",
        "B(\\d|\\D)*E :: B~1E :: 0+4",
        "B(?:.|\\s)*E :: B~1E :: 0+4",
        "B\\s*E :: B~E B E :: 4+3",
        "\\b{start}a :: ba a :: 3+1",
        "[0-9]* :: a12b3 :: 1+2 4+1",
        "a|b* :: cabbc :: 1+1 2+2",
        "^E :: \uFEFFE~E E :: 3+1 5+1"
      })
  void aFormHasItsUsualMeaning(String expression, String text, String hits) {
    assertThat(places("", expression, text.replace('~', '\n').getBytes(UTF_8)))
        .containsExactly(hits.split(" ", -1));
  }

  @Test
  void aLazyRepeatIsNotOptional() {
    Path in = Data.file(dir, "in", "id=;\nid=1;");
    assertThat(
            places(Tool.run("search --format jsonl -e id=.+?; %", in).said(0, "column 6", "lazy")))
        .containsExactly("5+5");
  }

  @Test
  void oddAndEvenOffsetsOfUtf16DoNotHideEachOther() {
    String text = "ERROR disk full\nERROR fan off";
    String wide = "--encoding UTF-16LE ";
    assertThat(places(wide, ".+", text.getBytes(UTF_16LE)))
        .containsExactly("0+30", "1+56", "32+26");
    assertThat(places(wide + "--align 2 ", ".+", text.getBytes(UTF_16LE)))
        .containsExactly("0+30", "32+26");
    assertThat(places(wide, "^ERROR", ("\uFEFF" + text).getBytes(UTF_16LE)))
        .containsExactly("2+10", "34+10");
  }

  @Test
  void cuttingShortensWhatIsShownAndNotWhatWasMatched() {
    Path in = Data.file(dir, "in", "\"" + "x".repeat(5000) + "\",1,\"b\"");
    for (String way : List.of("", " --split-size 999", " --no-overlap -t 1x -t x\"")) {
      assertThat(
              places(
                  Tool.run("search --format jsonl -e % %" + way, "\"[^\"]*\"", in).said(0, "cut")))
          .containsExactly("0+4096", "5005+3");
    }
  }

  @Test
  void aMatchThatIsGivenUpIsInTheSummaryWithItsOffset() {
    Path in = Data.file(dir, "in", "..BEGIN" + "x".repeat(70_000) + "END");
    assertThat(
            Result.json(Tool.run("search -e BEGIN.*END --summary - %", in).text())
                .get("warnings")
                .get(0)
                .asText())
        .contains(in + ", offset 2:");
  }

  @Test
  void theSplitSizeDoesNotMoveThePiecesOfAVeryLongMatch() {
    Path in = Data.file(dir, "in", ("b" + "a".repeat(400_000)).repeat(2));
    String line = "search --format jsonl -e a{20,} %";
    assertThat(Tool.run(line + " --split-size 290K", in).text())
        .isEqualTo(Tool.run(line, in).text());
  }
}
