package dev.bytemill.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With --invalid keep, a bad record has its fault and its bytes, and comes back as it was. */
class KeptRecordsTest {
  private static final String PAIR =
      "--charset IBM037 --layout n:zoned(2,0),m:zoned(1,0),s:char(2)";
  private static final String TYPES =
      "01 R. 05 K PIC X. 05 A PIC 99. 05 B REDEFINES A PIC XX. 05 N PIC 9."
          + " 05 T PIC 9 OCCURS 0 TO 2 DEPENDING ON N. 05 Z PIC X.";

  @TempDir Path dir;

  private Path pairs() {
    return Data.file(dir, "in", ebcdic("1BCok1..no4EFok"));
  }

  private static byte[] ebcdic(String text) {
    return text.getBytes(Charset.forName("IBM037"));
  }

  @Test
  @Tag("slow")
  void onlyABadRecordHasAFaultAndBytes() {
    String line = "records " + PAIR + " --invalid keep " + pairs();
    var result = Tool.everyWay(6, line);
    result.said(0, "2 invalid field(s)", "_error");
    assertThat(result.lines()).hasSize(4).contains("n,m,s,_error,_raw", "12,3,ok,,", "45,6,ok,,");
    assertThat(result.lines().get(2))
        .contains("byte 0, field n: bytes F1 4B", "1 more")
        .endsWith("f14b4b9596");
    assertThat(Tool.run(line + " --where s=ok --flat --format jsonl").ok().lines())
        .hasSize(2)
        .allMatch(row -> row.endsWith("\"_error\":null,\"_raw\":null}"));
    assertThat(Tool.run(line + " --strict").exitCode()).isEqualTo(3);
  }

  @Test
  void aClashingNameAndBlankKeepAreRefused() {
    Tool.run("records --layout _RAW:u8 --invalid keep " + pairs()).said(2, "_RAW", "rename");
    Tool.run("records --layout g:{_error:u8} --invalid keep " + pairs()).said(2, "_error");
    Tool.run("records --layout a:u8 --blank keep " + pairs()).said(2, "keep");
  }

  @ParameterizedTest
  @CsvSource({"csv", "jsonl"})
  void variableRecordsComeBackAsTheyWere(String format) throws IOException {
    roundTrip(format);
  }

  @Test
  @Tag("slow")
  void theyComeBackFromParquet() throws IOException {
    roundTrip("parquet");
  }

  private void roundTrip(String format) throws IOException {
    // Good; a bad digit; no rule; a count too large; a bad element; cut short; good.
    byte[] data =
        FramingTest.rdw(
            Stream.of("a1217z", "a1x0z", "c120z", "bxy912z", "a1221xz", "a1", "bxy0z")
                .map(record -> record.getBytes(UTF_8))
                .toList());
    String options =
        " --charset UTF-8 --framing rdw --when K=a:A --when K=b:B --copybook "
            + Data.file(dir, "book", TYPES);
    Path rows = dir.resolve("rows");
    Tool.run(
            "records --invalid keep --format %s --output %s %s"
                    .formatted(format, rows, Data.file(dir, "in", data))
                + options)
        .said(0, "invalid field(s)");
    Tool.run("encode" + options + " " + rows + " " + dir.resolve("back")).ok();
    assertThat(Files.readAllBytes(dir.resolve("back"))).isEqualTo(data);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",,no,bad,|_raw does not have",
        "11,,no,bad,f14b4b9596|column n",
        ",,go,bad,f14b4b9596|column s",
        ",,,bad,3178|it has 2 bytes",
        ",,,bad,3178786e6f00|it has 6 bytes",
        ",,,bad,xy|hex digits"
      })
  void aRowThatWouldLoseSomethingIsRefused(String row, String message) {
    Path rows = Data.file(dir, "rows.csv", "n,m,s,_error,_raw\n" + row + "\n");
    Tool.run("encode " + PAIR + " " + rows + " " + dir.resolve("back")).said(3, message);
  }
}
