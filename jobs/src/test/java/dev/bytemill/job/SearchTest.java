package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  @TempDir Path dir;

  private List<Long> offsets(String data, String options, Object... values) {
    byte[] bytes = Data.hex(data);
    return Tool.everyWay(
            bytes.length,
            "search --format jsonl " + options + " " + Data.file(dir, "in", bytes),
            values)
        .ok()
        .numbers("offset");
  }

  @Test
  void findsAHitWhereverItIsCut() {
    assertThat(offsets("000000000000 DEADBEEF 000000000000", "-x DEADBEEF")).containsExactly(6L);
    assertThat(offsets("414142", "-x 4142")).containsExactly(1L);
  }

  @Test
  void reportsOverlapsUnlessToldNotTo() {
    assertThat(offsets("5A5A5A5A5A", "-x 5A5A")).containsExactly(0L, 1L, 2L, 3L);
    assertThat(offsets("5A5A5A5A5A", "-x 5A5A --no-overlap")).containsExactly(0L, 2L);
    assertThat(offsets("5A5A5A5A5A", "-x 5A5A --max-count 3")).containsExactly(0L, 1L, 2L);
    assertThat(offsets("5A5A5A5A5A", "-x 5A5A --align 2+1")).containsExactly(1L, 3L);
    assertThat(offsets("5A5A5A5A5A", "-x 5A5A --offset 1 --length 3")).containsExactly(1L, 2L);
  }

  @Test
  void aNewlineInAPatternIsJustAByte() {
    Path in = Data.file(dir, "in", Data.hex("11 22 ED 0A 00 33"));
    assertThat(
            Tool.everyWay(6, "search -x % --format csv --context 1 %", "ED 0A 00", in).ok().text())
        .isEqualTo(
            "path,offset,length,pattern,before,match,after\r\n"
                + in
                + ",2,3,ED 0A 00,22,ed0a00,33\r\n");
  }

  @Test
  void findsTextInSeveralEncodingsAndCases() {
    assertThat(offsets("01 02 03 6B 00 65 00 79 00 6B 65 79", "-t key --encoding UTF-16LE,UTF-8"))
        .containsExactly(3L, 9L);
    assertThat(offsets("4b 65 59 00 c3 89 d1 80 d0 a0 d1 a0", "-i -t key -t é -t р"))
        .containsExactly(0L, 4L, 6L, 8L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"BF1B0650", "bf 1b 06 50", "0xBF,0x1B", "\\xBF\\x1B", "BF:1B", "B? [2] 50"})
  void takesHexAsItIsPasted(String hex) {
    assertThat(
            Tool.run(
                    "search --format jsonl -x % %",
                    hex, Data.file(dir, "in", Data.hex("00BF1B0650")))
                .ok()
                .numbers("offset"))
        .containsExactly(1L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAPatternFileHoweverItWasSaved(String charset) {
    Path patterns =
        Data.file(
            dir,
            "p",
            "\ufeff# signs\r\n\r\nfirst = 61 62 # ab\r\n\"b#\"\r\nnone=ff"
                .getBytes(Charset.forName(charset)));
    Result result =
        Tool.run("search --count --format jsonl -f % %", patterns, Data.file(dir, "in", "abab#"))
            .ok();
    assertThat(result.column("pattern")).containsExactly("first", "b#", "none");
    assertThat(result.numbers("count")).containsExactly(2L, 1L, 0L);
  }

  @Test
  void aWrongPatternIsExitTwo() {
    Path in = Data.file(dir, "in", "a");
    Tool.run("search -x ABC %", in).said(2, "ABC", "odd number");
    Tool.run("search -x zz %", in).said(2, "'z'");
    Tool.run("search %", in).said(2, "-x");
    Tool.run("search -f % %", Data.file(dir, "p", "00\nabc\n"), in).said(2, "line 2");
  }

  @Test
  void maxCountStopsReading() throws IOException {
    Path in = Data.sparse(dir.resolve("in"), 1L << 40, Data.hex("CAFE"), 5000);
    Tool.run("search -x CAFE --max-count 1 --engine direct --summary % %", dir.resolve("s"), in)
        .ok();
    assertThat(Result.json(dir.resolve("s")).get("bytes_read").asLong()).isLessThan(1 << 20);
  }

  @Test
  void namesStayTextOnATerminalAndInCsv() {
    Path in = Data.file(dir, "a\u001b[2J\"b", "=1");
    assertThat(Tool.run("search -t =1 %", in).ok().text()).isEqualTo(dir + "/a\\x1b[2J\"b:0:=1\n");
    assertThat(Tool.run("search -t =1 --format csv %", in).said(0, "1 text field").text())
        .endsWith("\"\"b\",0,2,'=1\r\n");
  }
}
