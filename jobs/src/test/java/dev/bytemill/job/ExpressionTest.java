package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Regular expressions and YARA's hex forms, beside grep, yara and plain loops. */
class ExpressionTest {
  private static final List<String> ATOMS =
      List.of(
          "a",
          "a",
          "b",
          "c",
          "1",
          " ",
          "ab",
          ".",
          "[ab]",
          "[^a]",
          "[a-c1]",
          "\\w",
          "\\W",
          "\\s",
          "[[:digit:]]");
  private static final List<String> REPEATS =
      List.of("", "", "", "", "*", "+", "?", "{2}", "{1,3}", "{2,}");

  @TempDir Path dir;

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Every branch has an item that cannot be empty. */
  private static String expression(Random random, int depth) {
    StringBuilder text = new StringBuilder();
    int items = 1 + random.nextInt(4);
    int required = random.nextInt(items);
    for (int i = 0; i < items; i++) {
      text.append(
          depth < 2 && random.nextInt(5) == 0
              ? "(" + expression(random, depth + 1) + ")"
              : pick(random, ATOMS));
      text.append(pick(random, i == required ? List.of("", "", "+", "{2}") : REPEATS));
    }
    return text + (random.nextInt(4) == 0 ? "|" + expression(random, depth + 1) : "");
  }

  private static List<String> hits(Result result) {
    return result.rows().stream()
        .map(row -> row.get("offset") + ":" + row.get("text").asText())
        .toList();
  }

  private static List<String> places(Result result) {
    return result.rows().stream().map(row -> row.get("offset") + "+" + row.get("length")).toList();
  }

  @Test
  void randomExpressionsGiveWhatGrepGives() {
    Random random = new Random(16);
    for (int round = 0; round < Integer.getInteger("rounds", 25); round++) {
      Path in =
          Data.file(
              dir,
              "in",
              Data.from(
                  random,
                  (round % 2 == 0 ? "aaabbc1 A\n" : "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab")
                      .getBytes(UTF_8),
                  900));
      List<String> lines = new ArrayList<>();
      for (int i = 0; i < (round % 8 == 7 ? 30 : 1 + round % 8); i++) {
        lines.add(
            pick(random, List.of("", "", "", "^", "\\b"))
                + expression(random, 0)
                + pick(random, List.of("", "", "", "$", "\\b")));
      }
      String flag = round % 4 == 2 ? " -i" : "";
      Path file =
          Data.file(
              dir,
              "patterns",
              IntStream.range(0, lines.size())
                  .mapToObj(i -> i + " = /" + lines.get(i) + "/\n")
                  .collect(Collectors.joining()));
      Result whole = Tool.run("search -o --format jsonl -f % %" + flag, file, in).ok();
      for (int i = 0; i < lines.size(); i++) {
        String name = String.valueOf(i);
        assertThat(
                whole.rows().stream()
                    .filter(row -> row.get("pattern").asText().equals(name))
                    .map(row -> row.get("offset") + ":" + row.get("text").asText())
                    .toList())
            .as(lines.get(i))
            .isEqualTo(
                Shell.bash(dir, "LC_ALL=C grep -obaE" + flag + " '" + lines.get(i) + "' in")
                    .lines());
      }
      assertThat(
              Tool.run(
                      "search -o --format jsonl -f % % --split-size %" + flag,
                      file,
                      in,
                      1 + random.nextInt(100))
                  .text())
          .as("%s", lines)
          .isEqualTo(whole.text());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[a-z0-9._]+@[a-z]+\\.[a-z]{2,}",
        "[0-9]{4}([ -]?[0-9]{4}){1,3}",
        "[0-9a-f]{12}",
        "(GNU|GLIBC)_[0-9.]+",
        "[A-Z]{3,}.{0,20}[a-z]{4}"
      })
  void aRealProgramGivesWhatGrepGives(String expression) {
    assertThat(
            places(
                Tool.run("search --format jsonl --split-size 50000 -e % /bin/bash", expression)
                    .ok()))
        .isNotEmpty()
        .isEqualTo(
            Shell.bash(
                    dir,
                    "export LC_ALL=C; grep -obaE '"
                        + expression
                        + "' /bin/bash | tr '\\0' . | awk -F: '{ print $1 \"+\" length($0) -"
                        + " length($1) - 1 }'")
                .lines());
  }

  @Test
  void hitsChainAcrossManySplitsFromEverySource() throws IOException {
    byte[] bytes = ("b" + "a".repeat(300_000) + "b" + "a".repeat(10)).getBytes(UTF_8);
    Path in = Data.file(dir, "in", bytes);
    Shell.bash(dir, "gzip -k in").ok();
    List<Long> expected =
        LongStream.concat(
                LongStream.range(0, 300_000 / 7).map(i -> 1 + 7 * i), LongStream.of(300_002))
            .boxed()
            .toList();
    String line = "search --format jsonl -e a{7} ";
    for (String way :
        List.of(
            "",
            " --split-size 1000",
            " --engine spark --split-size 30000",
            " --max-count 99999 --split-size 4097")) {
      assertThat(Tool.run(line + "%" + way, in).ok().numbers("offset")).as(way).isEqualTo(expected);
    }
    assertThat(Tool.run(line + "--decompress %", dir.resolve("in.gz")).ok().numbers("offset"))
        .isEqualTo(expected);
    assertThat(Tool.pipe(bytes, 999, line + "-").ok().numbers("offset")).isEqualTo(expected);
    Dataset<Row> rows =
        Tool.session()
            .read()
            .format("bytemill")
            .option("regexp", "a{7}")
            .option("split-size", 50_000)
            .load(in.toString());
    assertThat(rows.where("offset >= 100").select("offset").as(Encoders.LONG()).collectAsList())
        .isEqualTo(expected.stream().filter(offset -> offset >= 100).toList());
  }

  @Test
  void runsThatMeetEarlierOnesGiveTheSameHits() {
    Path in = Data.file(dir, "in", "a".repeat(1001) + "b" + "a".repeat(500) + "c");
    for (String expression :
        List.of(
            "a|a+d",
            "(aa)+b|a",
            "(aaa)+c|(a{5})+b",
            "a{1,40}|(aa)+d",
            "a.*a{300}c",
            "[a-c]*d|a*c",
            "a{2,}[bc]\\b")) {
      assertThat(hits(Tool.run("search -o --format jsonl -e % %", expression, in).ok()))
          .as(expression)
          .isEqualTo(Shell.bash(dir, "grep -obaE '" + expression + "' in").lines());
    }
  }

  /** The data makes the DFA costly, so that most starts are answered from tables. */
  @ParameterizedTest
  @ValueSource(
      strings = {"a[ab]{0,300}c[ab]{40,90}c", "[ab]{700,}", "(ab|ba|aa){16,}c.*a", "b.{25}a.{25}c"})
  void largeCountsGiveWhatPerlGives(String expression) {
    Path in =
        Data.file(
            dir,
            "in",
            Data.from(new Random(2), ("aab".repeat(100) + "c\n").getBytes(UTF_8), 300_000));
    List<String> expected = Shell.bash(dir, "LC_ALL=C grep -obaP '" + expression + "' in").lines();
    for (String way : List.of("", " --split-size 70001")) {
      assertThat(hits(Tool.run("search -o --format jsonl -e % %" + way, expression, in).ok()))
          .isNotEmpty()
          .isEqualTo(expected);
    }
  }

  @Test
  void aDfaThatOutgrowsItsMemoryStartsAfresh() {
    Path in =
        Data.file(
            dir,
            "in",
            Data.from(new Random(1), "ab".repeat(300).concat("c").getBytes(UTF_8), 200_000));
    String text = new String(Shell.bash(dir, "cat in").bytes(), UTF_8);
    List<String> expected = new ArrayList<>();
    for (int start = 0, c = text.indexOf('c');
        c >= 0;
        start = c + 1, c = text.indexOf('c', start)) {
      if (c - start > 20 && text.charAt(c - 21) == 'a') {
        expected.add(start + "+" + (c + 1 - start));
      }
    }
    assertThat(
            places(
                Tool.run("search --format jsonl --max-length 64K -e [ab]*a[ab]{20}c %", in).ok()))
        .isEqualTo(expected);
  }

  @Test
  void aLongHitIsCutWithOneWarning() {
    Path in = Data.file(dir, "in", "aaaaa BEGIN......END aaaaaaaaaaaa");
    String line = "search --max-length 5 -e a+ -e BEGIN.*END % ";
    assertThat(
            hits(
                Tool.everyWay(8, line + "-o --format jsonl", in)
                    .said(0, "2 hit(s)", "--max-length")))
        .containsExactly("0:aaaaa", "6:BEGIN", "21:aaaaa");
    Tool.run(line + "-c", in).said(0, "2 hit(s)");
    Tool.run(line + "--split-size 7 --output-dir %", in, dir.resolve("parts")).said(0, "2 hit(s)");
  }

  /** Each expression has its rarest bytes in another place, and so is sought in another way. */
  @ParameterizedTest
  @ValueSource(strings = {"QZX.*e", "[A-Z].*JQXZ", "a+eJQXZ", "X|X.*JQXZ", "Q.{70}#|Xa+e"})
  void aMatchThatIsTooLongToFollowGetsAWarning(String expression) {
    Path in = Data.file(dir, "in", "QZX" + "a".repeat(300_000) + "eJQXZ\n");
    for (String options : List.of("", "-c", "--split-size 50K", "-c --split-size 50K")) {
      assertThat(Tool.run("search -e % % " + options, expression, in).errors())
          .containsPattern("in, offset [0-3]: a possible match had not ended after 65536 bytes");
    }
    assertThat(
            Tool.run("search -e % % --output-dir %", expression, in, dir.resolve("parts")).errors())
        .contains("given up");
    assertThat(Tool.run("search -e % % --max-length 1M", expression, in).errors()).isEmpty();
  }

  @Test
  void aLongLineWithoutAnOpenMatchGetsNoWarning() {
    Path in = Data.file(dir, "in", "\0".repeat(300_000) + "END 7 END\n" + "a".repeat(300_000));
    for (String expression : List.of("BEGIN.*END", "[0-9].*END", "a{3}b")) {
      assertThat(Tool.run("search -e % %", expression, in).errors()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(a)\\1;4;back-references",
        "a(?=b);2;look-around",
        "(?<!a)b;1;look-around",
        "a{2, 3};2;not a count",
        "a\\`;2;anchor",
        "(?u)a;1;ASCII",
        "\\b{start-half}a;1;boundary",
        "[[:ALPHA:]];2;no class",
        "(?i)+a;5;nothing to repeat",
        "^;1;empty string",
        "x(a{200}){200};10;the limit",
        "a(b;2;never closed",
        "[z-a];2;not a range",
        "*a;1;nothing to repeat",
        "a\\q;2;not an escape",
        "[:digit:];1;inside brackets",
        "[^é];1;one byte"
      })
  void whatCannotBeSoughtIsRefusedWithItsColumn(String expression, int column, String cause) {
    Tool.run("search -e % %", expression, dir).said(2, "column " + column + ":", cause);
  }

  @Test
  void encodingsAndCasesApply() {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "IBM037", "ISO-8859-1")) {
      Path in =
          Data.file(dir, "in", "xRené12 RENÉ7,rené\nrene3".getBytes(Charset.forName(encoding)));
      assertThat(
              Tool.run(
                      "search -oi --format jsonl --split-size 3 -e % --encoding % %",
                      "\\bren[éè]\\d+|^r.+$", encoding, in)
                  .ok()
                  .column("text"))
          .as(encoding)
          .containsExactly("RENÉ7", "rene3");
    }
  }

  @Test
  void linesComeWithTheirNumbers() {
    Path in = Data.file(dir, "in", "one\r\n\ntwo key\r\nkey\tkey");
    assertThat(Tool.everyWay(9, "search --line -t key %", in).ok().lines())
        .containsExactly(in + ":10:3:two key", in + ":15:4:key\\tkey", in + ":19:4:key\\tkey");
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("text", "key")
                .option("line", true)
                .option("split-size", 4)
                .load(in.toString())
                .where("offset > 10")
                .select("line_number")
                .as(Encoders.LONG())
                .collectAsList())
        .containsExactly(4L, 4L);
    Data.file(dir, "in", "x".repeat(9000) + "key" + "y".repeat(9000));
    assertThat(Tool.run("search --line --format jsonl -e k.y %", in).ok().column("line"))
        .containsExactly("x".repeat(4096) + "key" + "y".repeat(4096));
    Tool.run("search --line --encoding UTF-16 -t key %", in).said(2, "0A");
  }

  @Test
  void matchedBytesStayText() {
    Path in = Data.file(dir, "in", Data.hex("3d 1b 5b ff 22 2c"));
    assertThat(Tool.run("search -e =.+ %", in).ok().lines())
        .containsExactly(in + ":0:=\\x1b[\\xff\",");
    assertThat(Tool.run("search -o --format jsonl -e =.+ %", in).ok().column("text"))
        .containsExactly("=\33[\\xff\",");
    assertThat(Tool.run("search -o --format csv -e .+ %", in).said(0, "apostrophe").text())
        .endsWith(",\"'=\33[\\xff\"\",\"\r\n");
  }
}
