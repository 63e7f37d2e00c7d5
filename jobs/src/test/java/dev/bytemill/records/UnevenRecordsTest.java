package dev.bytemill.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that hold more or less than their fields are read rightly, or with a message. */
class UnevenRecordsTest {
  private static final String TABLE =
      "01 R. 05 N PIC 9. 05 T PIC XX OCCURS 0 TO 3 DEPENDING ON N. 05 Z PIC XX.";

  @TempDir Path dir;

  private String line(String copybook, byte[] data) {
    return "records --charset ISO-8859-1 --copybook "
        + Data.file(dir, "book", copybook)
        + " "
        + Data.file(dir, "in", data);
  }

  private String fixed(String copybook, String data) {
    return line(copybook, data.getBytes(ISO_8859_1));
  }

  private String rdw(String copybook, String... records) {
    return line(
            copybook,
            FramingTest.rdw(Stream.of(records).map(one -> one.getBytes(ISO_8859_1)).toList()))
        + " --framing rdw";
  }

  @Test
  void bytesAfterTheLastFieldAreReportedUnlessTheyArePadding() {
    String line = rdw(TABLE, "1aaZZ", "1aabbccZZ", "1aaZZ \0", "0aabbccZZ");
    Tool.everyWay(12, line).said(0, "2 record(s)", "offset 18", "--occurs full");
    String resumed = line + " --split-size 5 --checkpoint " + dir.resolve("state");
    assertThat(Tool.run(resumed).errors())
        .contains("offset 18")
        .isEqualTo(Tool.run(resumed).errors());
    assertThat(Tool.run(rdw(TABLE, "1aabbccZZ") + " --occurs full").ok().lines())
        .endsWith("1,aa,,,ZZ");
    Tool.run(rdw(TABLE, "1aaZZrest") + " --record-length 20").ok();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "01 A. 05 K PIC X. 05 V PIC X. 01 B PIC X(4).",
        "01 R. 05 K PIC X. 05 B PIC XXX. 05 A REDEFINES B PIC X."
      })
  void bytesAfterAShortAlternativeAreReported(String copybook) {
    Tool.everyWay(5, rdw(copybook, "a1", "a1  ", "a1 x") + " --when K=a:A")
        .said(0, "1 record(s)", "offset 21", "--when");
    Tool.everyWay(5, fixed(copybook, "a1  a1x ") + " --when K=a:A").said(0, "offset 6");
  }

  @Test
  void aShortRecordIsPaddedOnRequest() {
    String line =
        rdw("01 R. 05 A PIC X(4). 05 N PIC 99. 05 B PIC X(3).", "abcd12xyz", "abcd12x", "ab");
    Tool.run(line).said(3, "record 1", "field B", "--short pad");
    assertThat(Tool.everyWay(9, line + " --short pad").ok().lines())
        .containsExactly("A,N,B", "abcd,12,xyz", "abcd,12,x", "ab,,");
    assertThat(Tool.run(line + " --short pad --where A=ab").ok().lines())
        .containsExactly("A,N,B", "ab,,");
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("copybook", dir + "/book")
                .option("charset", "ISO-8859-1")
                .option("framing", "rdw")
                .option("short", "pad")
                .option("digits", "padded")
                .load(dir + "/in")
                .toJSON()
                .collectAsList())
        .endsWith("{\"A\":\"abcd\",\"N\":12,\"B\":\"x\"}", "{\"A\":\"ab\"}");
  }

  @Test
  void halfANumberIsNeverAValue() {
    String line = rdw("01 R. 05 K PIC X. 05 N PIC 99. 05 T PIC X OCCURS 2 DEPENDING N.", "a", "b0");
    assertThat(Tool.run(line + " --short pad").said(0, "1 invalid").lines())
        .endsWith("a,,,", "b,,,");
    Tool.run(fixed(TABLE, "") + " --short pad").said(2, "--framing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "9(5) | ___42 | 42",
        "9(5) | 42~~~ | 42",
        "9(5) | ~_7__ | 7",
        "9(3)V99 | __123 | 1.23",
        "S9(4) | _4K_ | -42",
        "S9(4) LEADING | __M2 | -42",
        "S9(4) LEADING | M2__ | -42",
        "S9(4) LEADING SEPARATE | __-42 | -42",
        "S9(4) LEADING SEPARATE | -__42 | -42",
        "S9(4) TRAILING SEPARATE | 42__- | -42",
        "S9(4) TRAILING SEPARATE | __42_ | 42",
        "99PP | _4 | 400",
        "9(5) | _4_2_ |",
        "9(4) | __4K |",
        "S99 LEADING SEPARATE | 123 |",
        "S99 LEADING SEPARATE | _-_ |"
      })
  void paddedDigitsAreReadOnRequest(String picture, String text, @Nullable String value) {
    for (String charset : List.of("ISO-8859-1", "IBM037")) {
      byte[] data = text.replace('_', ' ').replace('~', '\0').getBytes(Charset.forName(charset));
      String line = line("01 V PIC " + picture + ".", data).replace("ISO-8859-1", charset);
      if (value == null) {
        Tool.run(line + " --digits padded").said(3, "field V");
      } else {
        Tool.run(line).said(3, "--digits padded");
        assertThat(Tool.run(line + " --digits padded").ok().lines()).containsExactly("V", value);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"9, 4e, 45", "9, 75, 35", "9 COMP-3, 5d, 5c", "9 COMP-3, 5b, 5f"})
  void anUnsignedNumberHasNoMinus(String picture, String negative, String positive) {
    String copybook = "01 V PIC " + picture + ".";
    Tool.run(line(copybook, Data.hex(negative))).said(3, "unsigned", "needs an S");
    assertThat(
            Tool.run(line(copybook, Data.hex(positive))).decoded(positive.matches("45|5c")).lines())
        .endsWith("5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n\r\n", "\r\n\u001a", "\r\n\r\n\n\u001a\u001a", "\u001a", ""})
  void theEndOfATextFileIsNoRecord(String end) {
    String line = fixed("01 A PIC XX.", "ab\r\n\r\ncd" + end) + " --framing lines";
    assertThat(Tool.everyWay(14, line + " --format jsonl").ok().column("A"))
        .containsExactly("ab", "  ", "cd");
    assertThat(Tool.everyWay(3, line + " --count --format jsonl").ok().numbers("records"))
        .containsExactly(3L);
  }

  @Test
  void mixedLineEndsAreReported() {
    String line = fixed("01 A PIC XXX.", "abc\r\nd\ne\r\nfgh\r\n") + " --framing lines";
    Tool.everyWay(15, line).said(0, "mixed line ends (1 LF, 3 CRLF)", "offset 5");
    Tool.run(line + " --count").said(0, "mixed line ends");
  }

  @Test
  void aRuleChoosesAllOfAnAnonymousStruct() {
    Path header =
        Data.file(dir, "h", "struct s { int k; union { struct { short x, y; }; int z; }; };");
    Path in = Data.file(dir, "in", Data.hex("01000000 02000300 02000000 04000000"));
    assertThat(
            Tool.run("records --c-header % --struct s --when k=1:x --when k=2:z %", header, in)
                .ok()
                .lines())
        .containsExactly("k,x,y,z", "1,2,3,", "2,,,4");
  }

  @Test
  void sqlTakesALineForEachMacro() throws IOException {
    Data.file(Files.createDirectory(dir.resolve("include")), "kind.h", "typedef short kind;");
    Path header = Data.file(dir, "h", "#include <kind.h>\nstruct s { kind k; char t[A + B]; };");
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("c-header", header.toString())
                .option("struct", "s")
                .option("include-dir", dir + "/include")
                .option("define", "A\nB=3")
                .load(Data.file(dir, "in", Data.hex("0700 61626364")).toString())
                .toJSON()
                .collectAsList())
        .containsExactly("{\"k\":7,\"t\":\"abcd\"}");
  }

  @Test
  void aCounterCountsEvenIfItsAlternativeIsNotChosen() {
    String copybook =
        "01 R. 05 K PIC X. 05 N PIC 9. 05 C REDEFINES N PIC X. 05 T PIC X OCCURS 2 DEPENDING N.";
    assertThat(
            Tool.everyWay(4, fixed(copybook, "n1a c2bc") + " --when K=n:N --when K=c:C")
                .ok()
                .lines())
        .endsWith("n,1,,a,", "c,,2,b,c");
  }
}
