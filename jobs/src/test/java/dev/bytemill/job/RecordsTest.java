package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest {
  @TempDir Path dir;

  private Result decode(String hex, String options) {
    byte[] bytes = Data.hex(hex);
    return Tool.everyWay(
        Math.min(bytes.length, 12), "records " + options + " %", Data.file(dir, "in", bytes));
  }

  private static String ascii(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }

  @Test
  void headerAndFooterBelongToEachFile() {
    Path in = Data.file(dir, "in", "HHHHaaaabbbbccccTTTT");
    assertThat(
            Tool.everyWay(20, "records --layout s:char(4) --header 4 --footer 4 % %", in, in)
                .ok()
                .lines())
        .containsExactly("s", "aaaa", "bbbb", "cccc", "aaaa", "bbbb", "cccc");
  }

  @Test
  void aPartialRecordFailsBeforeAnyRowUnlessItMayBeSkipped() {
    assertThat(
            decode(ascii("aaaabbbbcc"), "--layout s:char(4)")
                .said(3, dir + "/in", "size 10", "length 4", "2 bytes")
                .text())
        .isEmpty();
    assertThat(
            decode(ascii("aaaabbbbcc"), "--layout s:char(4) --partial skip")
                .said(0, "warning", "2 bytes")
                .lines())
        .containsExactly("s", "aaaa", "bbbb");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12345C | packed(5,2) | 123.45",
        "12345F | packed(5,2) | 123.45",
        "12345D | packed(5,2) | -123.45",
        "099999999999999999999999999999999999999D | packed(38,1) |"
            + " -9999999999999999999999999999999999999.9",
        "F1F2D3 | zoned(3,1) | -12.3",
        "41100000 | ibm32 | 1.0",
        "C276A000 | ibm32 | -118.625",
        "4110000000000000 | ibm64 | 1.0",
        "FFFFFFFFFFFFFFFF | u64 | 18446744073709551615",
        "FFFFFFFFFFFFFFFF | u64(2) | 184467440737095516.15",
        "8000000000000000 | i64be(2) | -92233720368547758.08",
        "000080 | i24 | -8388608",
        "FFFFFE | u24be | 16777214",
        "C1C20000 | char(4,IBM037) | \"AB\"",
        "61000001 | char(4,UTF-16LE) | \"aĀ\"",
        "00FF | bytes(2) | \"00ff\"",
        "0100FFFF | i16[2] | [1,-1]",
        "0000C07F | f32 | \"NaN\"",
        "FFF0000000000000 | f64be | \"-Infinity\"",
        "CDCCCC3D | f32 | 0.1"
      })
  void decodesEveryType(String hex, String type, String json) {
    Path in = Data.file(dir, "in", Data.hex(hex));
    assertThat(
            Tool.run("records --format jsonl --layout % %", "v:" + type, in)
                .decoded(hex.equals("12345F"))
                .text())
        .isEqualTo("{\"v\":" + json + "}\n");
  }

  @Test
  void floatsReadBackToTheSameBits() {
    byte[] bytes = Data.random(11, 12 * 5000);
    ByteBuffer expected = ByteBuffer.wrap(bytes);
    List<String> rows =
        Tool.run("records --layout f:f32,d:f64 --endian big %", Data.file(dir, "in", bytes))
            .said(0, "unusual NaN")
            .lines();
    assertThat(rows).hasSize(5001);
    for (String row : rows.subList(1, rows.size())) {
      assertThat(List.of(Float.valueOf(row.split(",")[0]), Double.valueOf(row.split(",")[1])))
          .isEqualTo(List.of(expected.getFloat(), expected.getDouble()));
    }
  }

  @Test
  void anInvalidFieldIsNamedOrNulledOnRequest() {
    assertThat(
            decode("00001C 1A345C", "--layout n:packed(5,2)")
                .said(3, dir + "/in", "record 1", "offset 3", "field n", "1A 34 5C")
                .lines())
        .containsExactly("n", "0.01");
    assertThat(
            decode("1A345C", "--layout n:packed(5,2) --invalid null --format jsonl")
                .said(0, "1 invalid")
                .lines())
        .containsExactly("{\"n\":null}");
    decode("61FF", "--layout s:char(2)").said(3, "61 FF", "--charset");
  }

  @Test
  void alignsAsCDoes() {
    assertThat(decode("00".repeat(32), "--layout a:u64,b:u32 --c-align --count").ok().lines())
        .endsWith(dir + "/in,2");
  }

  @Test
  void aLongerRecordSkipsTheRestAndALengthAloneGivesBytes() {
    assertThat(decode("01020304", "--layout n:u8 --record-length 2").ok().lines())
        .containsExactly("n", "1", "3");
    assertThat(decode("01020304", "--record-length 2").ok().lines())
        .containsExactly("bytes", "0102", "0304");
  }

  @Test
  void csvKeepsTextWholeAndHarmless() {
    String hex = "2061200000 612C220A62" + ascii("=1+1\0-12.5");
    assertThat(decode(hex, "--layout s:char(5)").said(0, "1 text field").text())
        .isEqualTo("s\r\n\" a \"\r\n\"a,\"\"\nb\"\r\n'=1+1\r\n-12.5\r\n");
    assertThat(decode(hex, "--layout s:char(5) --csv-verbatim").ok().text()).contains("\n=1+1");
    assertThat(decode(hex, "--layout s:char(5) --format jsonl").ok().column("s"))
        .containsExactly(" a ", "a,\"\nb", "=1+1", "-12.5");
  }

  @Test
  void seeksToARecordPastTwoToThe32() throws IOException {
    Path in = Data.sparse(dir.resolve("in"), 1L << 40, Data.hex("07"), 10_000_000_000L);
    assertThat(
            Tool.run("records --layout n:u8[2] --first 5000000000 --limit 2 --with-position %", in)
                .ok()
                .lines())
        .containsExactly(
            "path,record,offset,n_0,n_1",
            in + ",5000000000,10000000000,7,0",
            in + ",5000000001,10000000002,0,0");
  }

  @Test
  void findReadsAFewPagesOfASortedFile() throws IOException {
    ByteBuffer sorted = ByteBuffer.allocate(8_000_000);
    IntStream.range(0, 1_000_000).forEach(i -> sorted.putInt(i / 3 * 2).putInt(i));
    Path in = Data.file(dir, "in", sorted.array());
    String find = "records --layout k:i32be,i:i32be --format jsonl --summary % --find % %";
    assertThat(Tool.run(find, dir.resolve("s"), "k=2000", in).ok().numbers("i"))
        .containsExactly(3000L, 3001L, 3002L);
    assertThat(Result.json(dir.resolve("s")).get("bytes_read").asLong()).isLessThan(100_000);
    assertThat(Tool.run(find, dir.resolve("s"), "k=2001", in).ok().lines()).isEmpty();
    decode("01 03 02 04", "--layout k:u8 --find k=3").said(3, "not in ascending order");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 100})
  void readsAPipeHoweverShortTheReads(int step) {
    assertThat(
            Tool.pipe(
                    Data.hex("EE 01000000 FEFFFFFF EEEE"),
                    step,
                    "records --layout n:i32 --header 1 --footer 2 -")
                .ok()
                .lines())
        .containsExactly("n", "1", "-2");
    Tool.pipe(Data.hex("01000000 02"), step, "records --layout n:i32 -")
        .said(3, "size 5", "1 bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id:i32, x:flaot32 | column 9 | f32",
        "id:uint16_t | column 1 | u16",
        "a:u8,A:u8 | column 6 | twice",
        "s:char(20M) | column 1 | out of range"
      })
  void aWrongLayoutPointsAtThePlace(String layout, String place, String hint) {
    Tool.run("records --layout % %", layout, Data.file(dir, "in", "")).said(2, place, hint);
  }

  @ParameterizedTest
  @CsvSource({"students,28", "sensor,20", "accounts,60"})
  void theExampleLayoutsOpenHoweverTheyAreSaved(String name, int length) throws IOException {
    String text = Files.readString(Shell.ROOT.resolve("conf/layouts/" + name + ".layout"));
    Path in = Data.file(dir, "in", new byte[7 * length]);
    for (byte[] saved :
        List.of(
            text.getBytes(UTF_8),
            text.replace("\n", "\r\n\r\n")
                .toUpperCase(Locale.ROOT)
                .getBytes(StandardCharsets.UTF_16))) {
      assertThat(
              Tool.run("records --count --layout-file % %", Data.file(dir, "layout", saved), in)
                  .ok()
                  .lines())
          .endsWith(in + ",7");
    }
  }

  @Test
  void decodesStructsThatGccWrote() {
    Shell.needs("command -v gcc");
    Data.file(
        dir,
        "w.c",
        """
        #include <stdio.h>
        struct { char a; double b; short c[3]; char s[5]; unsigned long long d; char e; } r[] = {
          {-1, 2.5, {3, -4, 5}, "abc", 6, 7}, {8, -9.25, {1, 2, 3}, "hello", -1ULL, 0}};
        int main(void) { return fwrite(r, sizeof r, 1, stdout) != 1; }
        """);
    Shell.bash(dir, "gcc -w w.c && ./a.out >in").ok();
    assertThat(
            Tool.run(
                    "records --c-align --layout a:i8,b:f64,c:i16[3],s:char(5),d:u64,e:i8 %",
                    dir.resolve("in"))
                .ok()
                .lines())
        .endsWith("-1,2.5,3,-4,5,abc,6,7", "8,-9.25,1,2,3,hello,18446744073709551615,0");
  }
}
