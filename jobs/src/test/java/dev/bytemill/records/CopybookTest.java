package dev.bytemill.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CopybookTest {
  private static final Charset EBCDIC = Charset.forName("IBM037");
  private static final String ORDERS =
      """
      01 HEAD. 05 KIND PIC X. 05 DAY-NO PIC 99.
      01 SALE. 05 KIND PIC X. 05 N PIC 9.
         05 ITEM OCCURS 0 TO 2 DEPENDING ON N.
            10 M PIC 9. 10 TAG PIC X OCCURS 2 DEPENDING ON M.
         05 PAID PIC S9V9.
      """;

  @TempDir Path dir;

  private String line(String copybook, byte[] data) {
    return "records --copybook "
        + Data.file(dir, "book.cpy", copybook)
        + " "
        + Data.file(dir, "in", data);
  }

  @Test
  void recordTypesAndNestedTablesAreTheSameInEveryFormat() {
    String line =
        line(ORDERS, "H07S22ab01KS09{H08".getBytes(EBCDIC))
            + " --framing layout --when kind=H,T:head --when KIND=S:SALE";
    String sale =
        "\"SALE\":{\"KIND\":\"S\",\"N\":2,\"ITEM\":[{\"M\":2,\"TAG\":[\"a\",\"b\"]},{\"M\":0,\"TAG\":[]}],\"PAID\":-1.2}";
    List<String> rows = Tool.everyWay(9, line + " --format jsonl").ok().lines();
    assertThat(rows)
        .hasSize(4)
        .startsWith(
            "{\"HEAD\":{\"KIND\":\"H\",\"DAY_NO\":7},\"SALE\":null}",
            "{\"HEAD\":null," + sale + "}");
    assertThat(Tool.everyWay(3, line + " --where KIND=S").ok().lines())
        .containsExactly(
            "HEAD_KIND,DAY_NO,SALE_KIND,N,M_0,TAG_0_0,TAG_0_1,M_1,TAG_1_0,TAG_1_1,PAID",
            ",,S,2,2,a,b,0,,,-1.2",
            ",,S,0,,,,,,,9.0");
    Tool.run(line + " --split-size 5 --output %", dir.resolve("rows.parquet")).ok();
    List<String> withoutNulls =
        rows.stream().map(row -> row.replaceAll("\"HEAD\":null,|,\"SALE\":null", "")).toList();
    assertThat(Tool.session().read().parquet(dir + "/rows.parquet").toJSON().collectAsList())
        .isEqualTo(withoutNulls);
    Dataset<Row> table =
        Tool.session()
            .read()
            .format("bytemill")
            .option("copybook", dir + "/book.cpy")
            .option("framing", "layout")
            .option("when", "KIND=H:HEAD\nKIND=S:SALE")
            .option("split-size", "4")
            .load(dir + "/in");
    assertThat(table.toJSON().collectAsList()).isEqualTo(withoutNulls);
    assertThat(table.selectExpr("sum(HEAD.DAY_NO)", "max(offset)").first().toString())
        .isEqualTo("[15,15]");
  }

  @Test
  void aRecordThatNoRuleFitsIsInvalid() {
    String line =
        line(ORDERS, FramingTest.rdw(List.of("H07".getBytes(EBCDIC), "T01".getBytes(EBCDIC))))
            + " --framing rdw --when KIND=H:HEAD --format jsonl";
    Tool.run(line).said(3, "record 1", "KIND", "'T'", "--when");
    assertThat(Tool.run(line + " --invalid null").said(0, "1 invalid").lines())
        .endsWith("{\"HEAD\":null,\"SALE\":null}");
  }

  @Test
  void anAlternativeThatDoesNotFitAndABlankAreNull() {
    String line =
        line(
            "01 R. 05 A PIC XX. 05 B REDEFINES A PIC 99. 05 C PIC 9 COMP-3.",
            Data.hex("f1f2 1f c1c2 40 c1c2 00"));
    assertThat(Tool.everyWay(4, line).said(0, "(B 2)").lines())
        .containsExactly("A,B,C", "12,12,1", "AB,,", "AB,,");
    Tool.run(line + " --blank fail").said(3, "field C");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "S99 | ASCII | 314b | -12",
        "S99 | ASCII | 3172 | -12",
        "S99 LEADING | ASCII | 4132 | 12",
        "S9 SIGN LEADING SEPARATE | IBM037 | 60f5 | -5",
        "99PPP | IBM037 | f1f2 | 12000",
        "9 SIGN TRAILING SEPARATE | IBM037 | f560 | -5",
        "SVPP9 COMP-3 | IBM037 | 5d | -0.005",
        "9(4) COMP-5 | IBM037 | ffff | 65535",
        "S9(20) COMP | IBM037 | ff0000000000000000 | -18446744073709551616",
        "$$,$$9.99CR | ASCII | 2020202431322e35304352 | -12.50",
        "**9.9- | ASCII | 2a31322e352d | -12.5",
        "ZZZ | ASCII | 202020 | 0",
        "N(2) | IBM037 | 30420041 | あA",
        "G(1) DISPLAY-1 | IBM930 | 4481 | あ",
        "X(5) | IBM930 | c10e44810f | Aあ",
        "S9(2) NATIONAL SIGN LEADING SEPARATE | IBM037 | 002d00310032 | -12"
      })
  void picturesHaveTheirValues(String picture, String charset, String bytes, String value) {
    assertThat(
            Tool.run(
                    line("01 R. 05 V PIC " + picture + ".", Data.hex(bytes))
                        + " --charset "
                        + charset)
                .decoded(bytes.equals("3172"))
                .lines())
        .containsExactly("V", value);
  }

  static Stream<byte[]> savedForms() {
    String cards =
        Stream.of(
                "000100* A comment, PIC X.",
                "000200 01  R.",
                "000300     05  AB",
                "000400-        C PIC X(3) VALUE 'A. ' JUST.",
                "000500         88 OK VALUE 'X' THRU 'Y'.",
                "000600D    05  GONE PIC X.",
                "000700     SKIP1",
                "000800     COPY PART REPLACING ==:X:== BY ==D==.")
            .map(card -> "%-72sLABEL001".formatted(card))
            .collect(Collectors.joining("\n"));
    return Stream.of(
        cards.getBytes(UTF_8),
        cards.replace("\n", "").getBytes(EBCDIC),
        cards.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
        "\t05 abc pic xxx. *> caf\u00e9\n5 d-e usage is computational\npicture is s9(4) sync. 66 z renames abc.\u001a"
            .getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void copybooksAreReadAsPeopleSaveThem(byte[] copybook) {
    Data.file(dir, "part.cpy", "       05 :X:-E PIC S9(4) COMP SYNC.");
    assertThat(
            Tool.run("records --describe --copybook %", Data.file(dir, "book", copybook))
                .ok()
                .lines())
        .containsExactly("name,offset,length,type", "ABC,0,3,\"text(3,IBM037)\"", "D_E,4,2,i16be");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "01 R.\\n 05 A PIC X\\n 05 B PIC X. | line 3, column 2: expected a period",
            "01 R. 05 A PIC 9(5. | column 16: expected a picture",
        "01 R. 05 A PIC X OCCURS 2 DEPENDING ON N. | column 40: expected the name",
            "01 R. 05 A PIC X. 05 B REDEFINES C PIC X. | column 34",
        "01 R. 05 A PIC X(99999) OCCURS 99999. | 16 MiB", "01 R. COPY book. | copies itself"
      })
  void aSyntaxErrorSaysWhereAndWhat(String copybook, String message) {
    Tool.run(line(copybook.replace("\\n", "\n"), new byte[0])).said(2, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "000a0000 c1c2c3f1f23c 000a0000 c1c2c3f1f23c | --framing rdw",
            "c1c2c3f1f23c15 c1c2c3f1f23c15 | --framing lines",
        "41424331323c 41424331323c | --charset ISO-8859-1",
            "414243313214 414243313214 | converted to ASCII",
        "c1c2c3f1f23c40 c1c2c3f1f23c40 c1c2c3f1f23c40 | --record-length 7"
      })
  void aMisfitNamesItsLikelyCause(String bytes, String advice) {
    Tool.run(line("01 R. 05 A PIC XXX. 05 B PIC 99. 05 C PIC S9 COMP-3.", Data.hex(bytes)))
        .said(3, advice);
  }

  @Test
  void aWrongByteOrderIsNamed() {
    Tool.run(
            line("01 R. 05 N PIC 99 COMP. 05 A PIC X OCCURS 2 DEPENDING N.", Data.hex("0100 c1c1")))
        .said(3, "--endian little");
  }
}
