package dev.bytemill.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code encode} makes of sources that other programs have written. */
class EncodeSourcesTest {
  @TempDir Path dir;

  private Result encode(String options, byte[] source) {
    return Tool.run("encode " + options + " % -", Data.file(dir, "source", source));
  }

  /** A slash stands for a line end. */
  private Result encode(String options, String rows) {
    return encode(options, rows.replace('/', '\n').getBytes(UTF_8));
  }

  private String book(String fields) {
    return "--copybook " + Data.file(dir, "book", "01 R. " + fields);
  }

  @Test
  void anotherEncodingIsReadWhenItIsNamed() {
    byte[] excel = "n;s\r\n1;\u00e4\u0080\r\n".getBytes(ISO_8859_1);
    String layout = "--layout n:u8,s:char(5)";
    encode(layout, excel).said(3, "row 2, column 2", "--from-charset windows-1252");
    assertThat(encode(layout + " --from-charset windows-1252", excel).ok().bytes())
        .isEqualTo(Data.hex("01 c3a4 e282ac"));
    encode(layout + " --from-charset ASCII", excel).said(3, "line 2, offset 7", "E4");
    encode(layout + " --from-charset nonsense", excel).said(2, "not a known encoding");
    assertThat(
            encode(layout + " --from-charset latin1", "\ufeffn,s\n1,\u00e4".getBytes(UTF_16LE))
                .ok()
                .bytes())
        .isEqualTo(Data.hex("01 c3a4 000000"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a,b/x\"y,\"\"\"\" | | 782279 220000",
        "a,b/\"x\" ,''=1 | | 780000 273d31",
        "a,b/'=1,'x | --csv-verbatim | 273d31 277800",
        "`a,b/x,y/\032` | | 780000 790000",
        "sep=;/a;b/x,y;z | | 782c79 7a0000",
        "\"x y\" \"/\"/p q | --no-header | 782079 0a0000 700000 710000",
        "\"x\",y z | --no-header | 780000 79207a",
        "{\"a\":1.5,\"b\":null} | --decimal comma | 312e35 000000"
      })
  void valuesMeanWhatTheyDoToASpreadsheet(String rows, String options, String bytes) {
    assertThat(
            encode("--layout a:char(3),b:char(3)" + (options == null ? "" : " " + options), rows)
                .ok()
                .bytes())
        .isEqualTo(Data.hex(bytes));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a,b/x,\"y\"z | 3 | row 2, column 2: it has text after its closing quote",
        "a,b/x, \"y\" | 3 | row 2, column 2: it has white space before its opening quote",
        "{\"a\":\"x\",\"A\":\"y\",\"b\":1} | 3 | row 1, column A: it is given twice",
        "{\"a\":\"x\",\"b\":y} | 3 | row 1, column 1",
        "{\"a\":\"\\ud800\",\"b\":1} | 3 | a character that UTF-8 lacks",
        "{\"a\":\"x\\u0000y\",\"b\":1} | 3 | it holds a NUL",
        "x,y/a,b/x,y | 0 | 1 row(s) above the header in row 2",
        "a,b/x,y/a,b/x,y | 0 | 1 row(s) that repeat the header",
        "a,b/,/x,y | 0 | 1 row(s) of nothing but separators"
      })
  void whatIsNotUnderstoodIsSaid(String rows, int code, String message) {
    encode("--layout a:char(3),b:char(3)", rows).said(code, message);
  }

  @Test
  void theDecimalMarkIsThatOfTextAndNotOfJsonNumbers() {
    assertThat(
            encode(
                    "--layout a:packed(5,3),b:packed(5,3) --decimal comma",
                    "{\"a\":1.234,\"b\":\"1,234\"}")
                .ok()
                .bytes())
        .isEqualTo(Data.hex("01234c 01234c"));
    assertThat(encode("--layout a:packed(3,1) --no-header --decimal comma", "1,5 2,5").ok().bytes())
        .isEqualTo(Data.hex("015c 025c"));
  }

  @Test
  void emptyTextInLinesIsSpacesAndJustifiedTextIsAtTheRight() {
    assertThat(
            encode(
                    book("05 A PIC XX. 05 B PIC X(4) JUSTIFIED RIGHT.")
                        + " --framing lines --charset ASCII",
                    "A,B/,ab/\"\",c/x,")
                .ok()
                .text())
        .isEqualTo("    ab\n     c\nx     \n");
  }

  @Test
  void editedPicturesAreWrittenWithTheirDecimalComma() {
    String options =
        book("05 A PIC ZZZ.ZZ9,99. 05 B PIC +9(5),99.") + " --decimal-point comma --charset ASCII";
    assertThat(encode(options, "A,B/1234.56,1234.56").ok().text()).isEqualTo("  1.234,56+01234,56");
  }

  @Test
  void emptyPackedCellsAreCountedInOneWarning() {
    Result result =
        Tool.everyWay(
            3,
            "encode " + book("05 A PIC X. 05 P PIC S999 COMP-3.") + " % -",
            Data.file(dir, "source", "A,P\nA,\nB,1\nC,\n"));
    assertThat(result.said(0, "2 empty value(s)").bytes())
        .isEqualTo(Data.hex("c10000 c2001c c30000"));
  }

  private Path parquet(String name, String... columns) throws IOException {
    Path folder = dir.resolve(name);
    Tool.session().range(0, 1, 1, 1).selectExpr(columns).write().parquet(folder.toString());
    return folder.resolve(
        Data.names(folder).stream()
            .filter(one -> one.startsWith("part"))
            .findFirst()
            .orElseThrow());
  }

  @Test
  void datesTimesAndBinaryOfParquetBecomeText() throws IOException {
    Path rows =
        parquet(
            "all",
            "DATE'2024-03-05' AS D",
            "TIMESTAMP'2024-03-05 10:20:30.5Z' AS T",
            "TIMESTAMP_NTZ'2024-03-05 10:20:30' AS L",
            "X'416e6e' AS B",
            "CAST(0.1 AS FLOAT) AS F");
    String fields =
        "05 D PIC X(10). 05 T PIC X(23). 05 L PIC X(20). 05 B PIC X(6). 05 F PIC X(20).";
    assertThat(Tool.run("encode --charset ASCII " + book(fields) + " % -", rows).ok().text())
        .isEqualTo(
            "2024-03-052024-03-05T10:20:30.5Z 2024-03-05T10:20:30 Ann   0.1" + " ".repeat(17));

    Path date = parquet("date", "DATE'2024-03-05' AS D");
    Tool.run("encode " + book("05 D PIC 9(8).") + " % -", date).said(3, "value '2024-03-05'");
    assertThat(Tool.run("encode --layout d:u16be % -", date).said(0, "1 date(s)").bytes())
        .isEqualTo(Data.hex("4d4b"));
  }
}
