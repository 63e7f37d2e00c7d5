package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A copybook is read as its compiler read it, or with a message that says where and why not. */
class CopybookDialectTest {
  @TempDir Path dir;

  /** In the text, ~ stands for a line end. */
  private Path book(String text) {
    return Data.file(dir, "book", text.replace('~', '\n'));
  }

  private Result describe(String text, String options) {
    return Tool.run(
        ("records --describe --format jsonl --copybook % " + options).strip(), book(text));
  }

  /** Each field as NAME@OFFSET+LENGTH. */
  private static String fields(Result result) {
    return result.rows().stream()
        .map(row -> row.get("name").asText() + "@" + row.get("offset") + "+" + row.get("length"))
        .collect(Collectors.joining(" "));
  }

  private Result read(String text, String data, String options) {
    return Tool.run(
        ("records --charset ASCII --copybook % % " + options).strip(),
        book(text),
        Data.file(dir, "in", data));
  }

  @ParameterizedTest
  @ValueSource(strings = {"DEPT", "D", "D1", "d01", "NAME"})
  void freeFormatIsReadAtAnyIndent(String name) {
    for (String top : List.of("", "01 R.~", "       01 R.~")) {
      for (int indent = 0; indent < 13; indent++) {
        String entries = "%1$s05 %2$s PIC X(4).~%1$s05 DD PIC X(2).";
        String text = top + entries.formatted(" ".repeat(indent), name);
        assertThat(fields(describe(text, "").ok()))
            .as(text)
            .isEqualToIgnoringCase(name + "@0+4 DD@4+2");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "       01 R.~         05 A PIC 999~      COMP-3.~         05 B PIC X.",
        "       01 R.~         05 A PIC 999~COMP-3 VALUE 0.~         05 B PIC X.",
        "    10 01 R.~    20 05 A~    30    PIC XX.~    40D05 C PIC X.~    50 05 B PIC X.",
        "* Title~000100 01 R.~\t05 A PIC XX.~CHG001     05 B PIC X.",
        "      $SET SOURCEFORMAT\"FREE\"~01 R.~05 A PIC XX.~>>SOURCE FIXED~A B C  05 B PIC X.",
        "01 R.~  *05 C PIC 9(3).~05 A PIC~  *9.~>>D 05 D PIC X.~05 B PIC X.",
        "01 R. 05 A PIC XX VALUE ALL 'A' & 'B'. 05 B PIC 9 VALUE LIMIT-1 DISPLAY."
      })
  void sourceFormsKeepEveryField(String text) {
    assertThat(fields(describe(text, "").ok())).isEqualTo("A@0+2 B@2+1");
  }

  @Test
  void textPastColumn72IsCodeOrALabelOrAWarning() {
    assertThat(fields(describe("%72s99.".formatted("05 A PIC ZZ9."), "").ok())).isEqualTo("A@0+6");
    Result code = describe("%-72sBINARY~       VALUE 0.".formatted("       05 A PIC 9"), "");
    code.said(0, "line 1, column 73", "'BINARY'", "as code");
    assertThat(fields(code)).isEqualTo("A@0+2");
    assertThat(fields(describe("%-72sBINARY.".formatted("       05 A PIC 9"), "").ok()))
        .isEqualTo("A@0+2");
    describe("%-72sUSAGE COMP-3 *> why~       VALUE 0.".formatted("       05 A PIC 9"), "")
        .said(0, "line 1, column 73", "as code");
    describe("%-72s05 B PIC X.".formatted("       05 A PIC 9."), "").said(0, "as code");
    for (String label : List.of("CHG1", "COMP0010")) {
      describe("%-72s%s~       VALUE 0.".formatted("       05 A PIC 9", label), "")
          .said(0, "line 1, column 73", label, "as a label");
    }
  }

  /** GnuCOBOL gives this record 5 bytes with each label. */
  @ParameterizedTest
  @CsvSource({"COMPANY1,", "COMP0010,", "PICK0010,", "DESIGN01,", "BINARY,as a label"})
  void labelsMayResembleCode(String label, @Nullable String warning) {
    Result result =
        describe(
            Stream.of("01 R.", "05 A PIC S9(7)", "COMP-3.", "05 B PIC X.")
                .map(code -> "       %-65s%s".formatted(code, label))
                .collect(Collectors.joining("~")),
            "");
    assertThat(fields(warning == null ? result.ok() : result.said(0, warning)))
        .isEqualTo("A@0+4 B@4+1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ZZZ.ZZ9,99 | '  1.234,56' | 1234.56",
        "+9(5),99 | +01234,56 | 1234.56",
        "--.---.--9,9 | '  -1.234.567,8' |",
        "Z.ZZZ.ZZ9- | 1.234.567- | -1234567"
      })
  void aDecimalCommaIsReadOnRequest(String picture, String data, @Nullable String value) {
    String text = "01 V PIC " + picture + ".";
    if (value == null) {
      read(text, data.substring(2).replace(',', '.'), "--decimal-point comma").said(3, "field V");
    } else {
      assertThat(read(text, data, "--decimal-point comma").ok().lines()).endsWith(value);
    }
    assertThat(describe(text, "").errors()).contains("column 10", "--decimal-point comma");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ZZ,ZZ9", "Z,ZZ,ZZ9.99", "99,99,99", "$$,$$9CR", "--,---", "++,999"})
  void commasThatGroupDigitsAreNoDoubt(String picture) {
    assertThat(fields(describe("01 V PIC " + picture + ".", "").ok()))
        .isEqualTo("V@0+" + picture.length());
  }

  @Test
  void theOptionsOfACopybookHoldInSqlAndInEncode() {
    Path book = book("01 R. 05 A PIC 9,9. 05 B PIC 99 COMP.");
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("copybook", book.toString())
                .option("charset", "ASCII")
                .option("decimal_point", "comma")
                .option("binary-sizes", "compact")
                .load(Data.file(dir, "in", "1,5A").toString())
                .toJSON()
                .collectAsList())
        .containsExactly("{\"A\":1.5,\"B\":65}");
    String encode =
        "encode --charset ASCII --binary-sizes compact --copybook % % - --decimal-point";
    Path rows = Data.file(dir, "rows.csv", "A,B\n15,65\n");
    assertThat(Tool.run(encode + " point", book, rows).ok().text()).isEqualTo("1,5A");
    Path fraction = Data.file(dir, "fraction.csv", "A,B\n1.5,65\n");
    assertThat(Tool.run(encode + " comma", book, fraction).ok().text()).isEqualTo("1,5A");
    Tool.run("records --describe --layout a:u8 --binary-sizes compact").said(2, "--copybook");
  }

  /** The sizes for 1 to 18 digits are those that GnuCOBOL gives with -std=mf. */
  @ParameterizedTest
  @CsvSource({
    "9, COMP, compact, 112233344555667788",
    "S9, COMP-5, compact, 112233444556667788",
    "9, COMP-X, ibm, 112233344555667788",
    "S9, BINARY, ibm, 222244444888888888"
  })
  void binarySizes(String symbols, String usage, String option, String sizes) {
    String text =
        IntStream.rangeClosed(1, 18)
            .mapToObj(n -> "05 F%d PIC %s(%1$d) %s.".formatted(n, symbols, usage))
            .collect(Collectors.joining("~"));
    assertThat(String.join("", describe(text, "--binary-sizes " + option).ok().column("length")))
        .isEqualTo(sizes);
  }

  @Test
  void compXIsBigEndianAndUnsigned() {
    assertThat(
            read("05 A PIC X(3) COMP-X. 05 B PIC XX COMP-5.", "\0\1\2\0\1", "--endian little")
                .ok()
                .lines())
        .endsWith("258,256");
  }

  /** The rule is that of "Slack bytes within records" in IBM's Language Reference. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "05 T OCCURS 3. 10 N PIC S9(4) COMP SYNC. 10 C PIC XX."
            + " | N_0@2+2 C_0@4+2 N_1@6+2 C_1@8+2 N_2@10+2 C_2@12+2",
        "05 T OCCURS 2. 10 C PIC X. 10 N PIC S9(9) COMP SYNC. | C_0@1+1 N_0@4+4 C_1@9+1 N_1@12+4",
        "05 G. 10 N PIC S9(4) COMP SYNC. 05 H REDEFINES G PIC XX. | N@2+2 H@2+2"
      })
  void slackFollowsTheItemBeforeIt(String entries, String expected) {
    assertThat(fields(describe("01 R. 05 K PIC X. " + entries, "").ok()))
        .isEqualTo("K@0+1 " + expected);
  }

  @Test
  void aCounterInAnUnnamedGroupCounts() {
    String text = "01 R. 05 K PIC X. 05 FILLER. 10 N PIC 9. 10 T PIC X OCCURS 2 DEPENDING N.";
    assertThat(read(text, "k1abk2cd", "").ok().lines()).endsWith("k,1,a,", "k,2,c,d");
  }

  @Test
  void replacingChangesEachWordOnce() throws IOException {
    Data.file(dir, "part", "05 WRONG PIC X.");
    Data.file(
        Files.createDirectory(dir.resolve("lib")), "part", "05 A PIC X(5). 05 B PIC 9(4) COMP.");
    String text = "COPY PART OF LIB REPLACING A BY B B BY C ==5== BY ==7== COMP BY ====.";
    assertThat(fields(describe(text, "").ok())).isEqualTo("B@0+7 C@7+4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "01 R.~>>IF A DEFINED~05 A PIC X.~>>END-IF | line 2, column 1: '>>IF",
        "01 R.~000200 05 A PIC X. | line 2, column 1: this line has a sequence number, but line 1",
        "05 A PIC X VALUE 'a. 05 B PIC X. | column 18: the literal",
        "05 A PIC 9 VALUE 0 COMP-6. | column 20: expected a period",
        "05 A PIC 9 OCCURS 2 INDEXED BY I COMP-6. | column 34: expected a period",
        "05 A PIC X. 88 Y VALUE 1 05 B PIC X. | column 31: expected a period",
        "05 A PIC X PIC XX. | column 12: 'PIC' contradicts",
        "05 A PIC 9 COMP COMP-3. | column 17: 'COMP-3' contradicts",
        "05 A PIC X OCCURS 5 TO 2. | column 24: 2 is less than 5",
        "05 A PIC X. 01 B PIC X. | column 13: a record starts here",
        "05 A PIC SX(3). | column 10: expected a picture of one kind",
        "05 A PIC NX. | column 10: expected a picture of one kind",
        "05 A PIC X DISPLAY-1. | column 10: expected a picture of G",
        "05 A PIC 999-9999. | column 10: expected a sign only",
        "05 A PIC 9 COMP-3 BLANK ZERO. | column 10: BLANK WHEN ZERO",
        "05 A PIC S9 COMP-X. | column 10: COMP-X has no sign",
        "05 A PIC XXX COMP-5. | --binary-sizes compact"
      })
  void whatIsNotUnderstoodIsRefused(String text, String message) {
    describe(text, "").said(2, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "$SET NOIBMCOMP~05 A PIC X. | | column 1: '$SET NOIBMCOMP' is not applied",
        "05 A PIC 9 COMP-1. 05 B PIC 9 COMP-2. | | likewise in 1 more",
        "05 A PIC 9 COMP-5. | --charset ASCII | --endian little",
        "05 A PIC 9 COMP. 05 B PIC 9 COMP-5. | --endian little | 'A' is read as little-endian",
        "05 A PIC 9 COMP-0. | | column 4: 'A' is COMP-0",
        "05 A PIC S9 COMP-3 LEADING SEPARATE. | | SIGN clause",
        "05 A PIC 9(4) COMP SYNC. | --binary-sizes compact | no slack bytes",
        "05 K PIC X. 05 A PIC XX. 05 B REDEFINES A PIC 9 COMP SYNC. | | column 29: 'B' starts",
        "05 A PIC X OCCURS 1 TO 2. | | no DEPENDING ON",
        "05 N PIC 9. 05 A PIC X DEPENDING N. | | no OCCURS",
        "05 N PIC 9. 05 G. 10 N PIC 9. 05 A PIC X OCCURS 2 DEPENDING N. | | several fields",
        "05 G OCCURS 2. 10 N PIC 9. 05 A PIC X OCCURS 2 DEPENDING N. | | another table",
        "05 A PIC S9(5) | | no period",
        "05 A PIC X. | --c-align | write SYNC"
      })
  void whatIsDoubtfulIsReadWithAWarning(String text, @Nullable String options, String message) {
    assertThat(fields(describe(text, options == null ? "" : options).said(0, message)))
        .contains("A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"a:u8, g:{b:u8 | line 1, column 7", "a:u8, char(4) x:pad(2) | add a comma"})
  void aLayoutAccountsForAllItsText(String layout, String message) {
    Tool.run("records --describe --layout %", layout).said(2, message);
  }
}
