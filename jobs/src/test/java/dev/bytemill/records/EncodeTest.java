package dev.bytemill.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SaveMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EncodeTest {
  private static final String PEOPLE = "--layout id:u16,name:char(4),pay:packed(5,2)";
  private static final byte[] TWO_PEOPLE = Data.hex("0100 41646100 00150c 0200 3d422c0a 12345d");

  @TempDir Path dir;

  private Result encode(String options, byte[] source) {
    return Tool.everyWay(5, "encode " + options + " % -", Data.file(dir, "source", source));
  }

  /** Adds a valid value of a random type to a record, and returns the type. */
  private static String field(int kind, Random random, ByteArrayOutputStream record) {
    String digits =
        new BigInteger(120, random)
            .mod(BigInteger.TEN.pow(1 + random.nextInt(25)))
            .add(BigInteger.ONE)
            .toString();
    digits = "0".repeat(27 - digits.length()) + digits;
    String sign = random.nextBoolean() ? "c" : "d";
    byte[] text = Data.from(random, "a=,\"\r\n #-1".getBytes(UTF_8), 1 + random.nextInt(5));
    record.writeBytes(
        switch (kind) {
          case 0, 1, 2, 3 -> Data.random(random.nextLong(), 8);
          case 4 -> Data.hex(digits + sign);
          case 5 ->
              Data.hex(digits.substring(0, 26).replaceAll(".", "f$0") + sign + digits.charAt(26));
          case 6, 7 -> Arrays.copyOf(text, 5);
          case 8 ->
              ByteBuffer.allocate(14)
                  .putDouble(random.nextGaussian())
                  .putFloat(random.nextFloat() * 1e-40f)
                  .putShort((short) random.nextInt(0x7C00))
                  .array();
          default ->
              ByteBuffer.allocate(5)
                  .putInt(random.nextInt() | 0x100000)
                  .put((byte) random.nextInt(2))
                  .array();
        });
    return List.of(
            "u64",
            "i16be(3)[4]",
            "bytes(8)",
            "{a:bits(3),b:sbits(59),c:bits(2)}",
            "packed(27,4)",
            "zoned(27,0)",
            "char(5)",
            "text(5)",
            "{a:f64be,b:f32be,c:f16be}",
            "{a:ibm32,b:bool}")
        .get(kind);
  }

  private void assertRoundTrip(String options, byte[] bytes, String ways) {
    Path in = Data.file(dir, "in", bytes);
    for (String format : List.of("csv", "jsonl", "parquet")) {
      assertThat(
              Tool.run(
                      "records --overwrite --format % --output % " + options + " %",
                      format,
                      dir.resolve("rows"),
                      in)
                  .exitCode())
          .isZero();
      assertThat(Tool.run("encode " + options + ways + " % -", dir.resolve("rows")).ok().bytes())
          .as(format + " " + options)
          .isEqualTo(bytes);
    }
  }

  @Test
  void randomRecordsComeBackThroughEachFormat() {
    Random random = new Random(15);
    for (int round = 0; round < 25; round++) {
      int[] kinds = random.ints(1 + random.nextInt(6), 0, 10).toArray();
      ByteArrayOutputStream records = new ByteArrayOutputStream();
      String layout = "";
      for (int row = 0; row < 9; row++) {
        layout =
            IntStream.range(0, kinds.length)
                .mapToObj(i -> "f" + i + ":" + field(kinds[i], random, records))
                .collect(Collectors.joining(","));
      }
      assertRoundTrip(
          "--layout " + layout,
          records.toByteArray(),
          " --split-size " + (20 + random.nextInt(200)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N. 05 Z PIC S9. | --framing rdw | 00080000"
            + " f2c1c2d1 00060000 f0c1",
        "05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N. 05 Z PIC S9. | --framing layout | f2c1c2d1"
            + " f0c1",
        "05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING N. | --framing field:N+1 | f2c1c2 f0",
        "05 A PIC XX. | --framing vb | 000a0000 00060000 c140",
        "05 A PIC XX. | --framing lines | c14015 c1c215",
        "05 A PIC XX. | --framing rdw --rdw-order little --rdw-excludes-header | 00000200 c1c2",
        "05 A PIC XX. 05 B REDEFINES A PIC 999 COMP-3. 05 C PIC 9. | --trim | 000ff1 c14040",
        "05 K PIC X. 01 S. 05 K PIC X. 05 P PIC 9PP. | --framing rdw --when K=A:R --when K=B:S |"
            + " 00050000 c1 00060000 c2f7",
        "05 G PIC G DISPLAY-1. 05 N PIC N. | --charset IBM930 | 4481 3042"
      })
  void copybooksAndFramingsComeBack(String fields, String options, String bytes) {
    assertRoundTrip(
        "--copybook " + Data.file(dir, "book", "01 R. " + fields) + " " + options,
        Data.hex(bytes),
        "");
  }

  @Test
  void gnuCobolEditsAndReadsTheSame() {
    Shell.needs("command -v cobc");
    List<String> pictures =
        List.of(
            "ZZ,ZZ9.99CR",
            "$$,$$9.99-",
            "+++,++9.99",
            "**,***.99DB",
            "-ZZZZZ.ZZ",
            "+99B999.99",
            "S9(5)V99 COMP-3",
            "S9(5)V99 COMP",
            "S9(5)V99",
            "S9(5)V99 LEADING SEPARATE");
    List<String> values = List.of("0", "0.05", "-7.5", "1234.56", "-999");
    Data.file(
        dir,
        "book.cpy",
        IntStream.range(0, pictures.size())
            .mapToObj(i -> "05 F" + i + " PIC " + pictures.get(i) + ".\n")
            .collect(Collectors.joining("", "01 R.\n", "")));
    Data.file(
        dir,
        "w.cob",
        "IDENTIFICATION DIVISION. PROGRAM-ID. W. ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION."
            + " FILE-CONTROL.\n"
            + "SELECT F ASSIGN TO \"out\". DATA DIVISION. FILE SECTION. FD F. COPY \"book.cpy\".\n"
            + "PROCEDURE DIVISION. OPEN OUTPUT F.\n"
            + values.stream()
                .map(value -> "MOVE " + value + " TO F0 F1 F2 F3 F4 F5 F6 F7 F8 F9. WRITE R.\n")
                .collect(Collectors.joining())
            + "CLOSE F.\n");
    byte[] expected =
        Shell.bash(
                dir, "cobc -x -free -w -fbinary-size=2-4-8 -fsign=EBCDIC w.cob && ./w && cat out")
            .bytes();
    byte[] rows =
        values.stream()
            .map(value -> (value + " ").repeat(pictures.size()))
            .collect(Collectors.joining("\n"))
            .getBytes(UTF_8);
    assertThat(
            new String(
                encode("--no-header --charset ASCII --copybook " + dir + "/book.cpy", rows)
                    .ok()
                    .bytes(),
                ISO_8859_1))
        .isEqualTo(new String(expected, ISO_8859_1));
  }

  @Test
  void numpyAndCReadWhatIsWritten() {
    Shell.needs("/usr/bin/python3 -c 'import numpy' && command -v gcc");
    Path header = Data.file(dir, "r.h", "struct r { char s[3]; double d[2]; short n; };");
    Path rows =
        Data.file(
            dir,
            "rows",
            "{\"N\":-2,\"s\":\"ab\",\"d\":[0.1,1e300]}\n\n"
                + "{\"n\":3,\"s\":null,\"d_0\":1,\"d_1\":2}");
    for (String target : List.of("a.npy", "a.bin")) {
      Tool.run("encode --struct r --c-header % % %", header, rows, dir.resolve(target)).ok();
    }
    Data.file(
        dir,
        "r.c",
        "#include <stdio.h>\n"
            + "#include \"r.h\"\n"
            + "int main() { struct r r; while (fread(&r, sizeof r, 1, stdin)) printf(\"%s %g %d\\n"
            + "\", r.s, r.d[1], r.n); }");
    assertThat(
            Shell.bash(
                    dir,
                    "gcc r.c && ./a.out <a.bin; /usr/bin/python3 -c \"import numpy; a ="
                        + " numpy.load('a.npy'); print(a['n'].tolist(), a['d'].tolist())\"")
                .ok()
                .lines())
        .containsExactly("ab 1e+300 -2", " 2 3", "[-2, 3] [[0.1, 1e+300], [1.0, 2.0]]");
  }

  static Stream<byte[]> spreadsheets() {
    String plain = "id,name,pay\n1,Ada,1.5\n2,\"'=B,\n\",-123.45";
    return Stream.of(
        plain.getBytes(UTF_8),
        ("\ufeff" + plain).getBytes(UTF_8),
        plain.getBytes(StandardCharsets.UTF_16),
        "People;;\r\n\r\nPAY; Id;Name;\r\n1,50;1;Ada;\r\n\r\n-123,45;2;\"'=B,\n\";\r\n"
            .getBytes(UTF_8),
        "id\tname\tpay\r1.0\tAda\t1.500e0\r2\t\"=B,\n\"\t -123.45\r".getBytes(UTF_16LE));
  }

  @ParameterizedTest
  @MethodSource("spreadsheets")
  void csvIsReadAsSpreadsheetsSaveIt(byte[] source) {
    assertThat(encode(PEOPLE, source).ok().bytes()).isEqualTo(TWO_PEOPLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "id,name,pay/65536,a,1 | row 2, column id (u16le), value '65536': it is out of",
        "id,name,pay/1,a,1.005 | more than 2 decimal places",
        "id,name,pay/1,a,1000 | out of",
        "id,name,pay/1,Adam1,1 | takes 5 bytes",
        "id,name/1,a | column pay: it is missing",
        "id,name,pay,x/1,a,1,1 | column x",
        "id,name,pay/1,a | column pay: it is missing",
        "id,name,pay/1,a,1,5 | no name",
        "id,name,pay/\"1,234\",a,1 | --decimal",
        "id;name;pay/1.234;a;1 | --decimal",
        "id,name,pay/1,\"a,1/2,b,2 | row 2, offset 12: a quote is not closed",
        "1,a,1 | --no-header",
        "{\"id\":1,\"name\":\"a\"} | row 1, column pay",
        "{\"id\":1 | not a line of JSON"
      })
  void whatDoesNotFitIsNamedAndNoTargetAppears(String rows, String message) throws IOException {
    Tool.everyWay(
            3,
            "encode " + PEOPLE + " % %",
            Data.file(dir, "source", rows.replace('/', '\n')),
            dir.resolve("out"))
        .said(3, "source: ", message);
    assertThat(Data.names(dir)).containsExactly("source");
  }

  @Test
  void alternativesThatDisagreeAreRefused() {
    encode(
            "--copybook " + Data.file(dir, "book", "01 R. 05 A PIC XX. 05 B REDEFINES A PIC 99."),
            "A,B\n12,13".getBytes(UTF_8))
        .said(3, "column A", "disagrees");
  }

  @Test
  void manyTasksReadRowsWhoseQuotedTextImitatesRows() {
    byte[] rows =
        IntStream.range(0, 200_000)
            .mapToObj(i -> i + ",\"\n1,\n\"\n")
            .collect(Collectors.joining("", "n,s\n", ""))
            .getBytes(UTF_8);
    ByteBuffer expected = ByteBuffer.allocate(8 * 200_000);
    IntStream.range(0, 200_000).forEach(i -> expected.putInt(i).put("\n1,\n".getBytes(UTF_8)));
    Tool.run(
            "encode --layout n:i32be,s:char(4) --engine spark --split-size 300001 % --output-dir %",
            Data.file(dir, "rows", rows), dir.resolve("parts"))
        .ok();
    assertThat(Shell.bash(dir, "cat parts/*").bytes()).isEqualTo(expected.array());
    assertThat(Tool.pipe(rows, 9999, "encode --layout n:i32be,s:char(4) - -").ok().bytes())
        .isEqualTo(expected.array());
  }

  @Test
  void sparkWritesInEachSaveMode() throws IOException {
    Function<SaveMode, String> save =
        mode -> {
          Tool.session()
              .range(0, 2, 1, 2)
              .selectExpr("named_struct('v', array(id, 7)) AS G", "'a' AS s")
              .write()
              .format("bytemill")
              .option("layout", "s:char(1), g:{v:u8[2]}")
              .mode(mode)
              .save(dir + "/out");
          return HexFormat.of().formatHex(Shell.bash(dir, "cat out/*").bytes());
        };
    assertThat(save.apply(SaveMode.ErrorIfExists)).isEqualTo("610007610107");
    assertThatThrownBy(() -> save.apply(SaveMode.ErrorIfExists)).hasMessageContaining("it exists");
    assertThat(save.apply(SaveMode.Append))
        .isEqualTo("610007610107".repeat(2))
        .isEqualTo(save.apply(SaveMode.Ignore));
    assertThatThrownBy(
            () ->
                Tool.session()
                    .range(300)
                    .write()
                    .format("bytemill")
                    .option("layout", "id:u8")
                    .mode("overwrite")
                    .save(dir + "/out"))
        .hasMessageContaining("value '256'");
    assertThat(save.apply(SaveMode.Overwrite)).isEqualTo("610007610107");
    assertThat(Data.names(dir)).containsExactly("out");
  }

  @Test
  void theSparkWriterPrintsTheWarningsOfACopybook() {
    Path book = Data.file(dir, "book", ">>SET ODOSLIDE\n01 R. 05 ID PIC 9.");
    PrintStream errors = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      Tool.session()
          .range(1)
          .write()
          .format("bytemill")
          .option("copybook", book.toString())
          .save(dir + "/out");
    } finally {
      System.setErr(errors);
    }
    assertThat(printed.toString(UTF_8)).contains("ODOSLIDE").containsOnlyOnce("is not applied");
  }
}
