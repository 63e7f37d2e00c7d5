package dev.bytemill.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code records} and then {@code encode} give the same bytes, or a warning says that they may not.
 */
class RoundTripTest {
  private static final List<String> FORMATS = List.of("csv", "jsonl", "parquet");

  @TempDir Path dir;

  private String book(String fields) {
    return "--copybook " + Data.file(dir, "book", "01 R. " + fields);
  }

  /** The bytes that come back, and the warnings of both commands but that of the formula guard. */
  private Result trip(String options, String format, byte[] bytes) {
    Path rows = dir.resolve("rows");
    Result there =
        Tool.run(
            "records --overwrite --format % --output % " + options + " %",
            format,
            rows,
            Data.file(dir, "in", bytes));
    Result back = Tool.run("encode " + options + " % -", rows);
    String said = (there.errors() + back.errors()).replaceAll(".*apostrophe.*\\R", "");
    assertThat(there.exitCode() + back.exitCode()).as(options + " " + said).isZero();
    return new Result(0, back.bytes(), said);
  }

  private void assertComesBack(String options, String format, byte[] bytes) {
    assertThat(trip(options, format, bytes).ok().bytes())
        .as(format + " " + options)
        .isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--layout a:char(4) | 273d4131 3d413100 27273d31 27410000 272d3100",
        "--layout a:text(4) | 61002c62 00000061 1a000000 00000000",
        "05 A PIC XX. | 2515 1525",
        "05 A PIC X(4). 05 B REDEFINES A PIC 9(9) COMP. | 00000100 00000000 01400000"
      })
  void awkwardTextComesBack(String layout, String bytes) {
    for (String format : FORMATS) {
      assertComesBack(layout.startsWith("--") ? layout : book(layout), format, Data.hex(bytes));
    }
  }

  @Test
  void textThatLooksLikeFormulasOrCsvComesBack() {
    Random random = new Random(21);
    for (String alphabet : List.of("'=+-@1 \t", "'\",;\r\n\0\032a ", "'=\"\0\r-.e1")) {
      byte[] bytes = Data.from(random, alphabet.getBytes(UTF_8), 6000);
      for (String format : FORMATS) {
        assertComesBack("--layout a:text(4),b:text(1),c:text(5)", format, bytes);
      }
      assertComesBack("--layout a:text(3)", "csv", bytes);
    }
  }

  @Test
  void everyCharacterOfEverySingleByteCodePageComesBack() {
    Random random = new Random(21);
    for (Charset charset : Charset.availableCharsets().values()) {
      if (!charset.canEncode() || charset.newEncoder().maxBytesPerChar() > 1) {
        continue;
      }
      ByteArrayOutputStream defined = new ByteArrayOutputStream();
      IntStream.range(0, 256)
          .filter(b -> !new String(new byte[] {(byte) b}, charset).equals("\ufffd"))
          .forEach(defined::write);
      byte[] alphabet = defined.toByteArray();
      defined.writeBytes(Data.from(random, alphabet, 1024 - alphabet.length));
      String options = "--layout a:text(3),b:text(5) --charset " + charset.name();
      String format = FORMATS.get(random.nextInt(2));
      if (List.of("IBM-Thai", "x-IBM874").contains(charset.name())) {
        // These have two bytes for each of five tone marks.
        trip(options, format, defined.toByteArray()).said(0, "text(s)");
      } else {
        assertComesBack(options, format, defined.toByteArray());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--layout name:char(3) | 3 | 00 00 61 27 3d",
        "--layout name:char(11) | 11 | 00 61 61 61 61 61 61 61 61 61",
        "--layout name:char(6) --charset UTF-16LE | 6 | 00 00 61",
        "--layout a:text(4) --charset IBM-Thai | 4 | 00 51 ed c1 15 25",
        "--layout a:text(2) --charset windows-31j | 2 | 81e0 8790 6162",
        "05 NAME PIC XXX. | 3 | 00 40 c1",
        "05 NAME PIC XXX JUST. | 3 | 00 40 c1",
        "05 A PIC S9 COMP-3. | 1 | 0c 0d 0f 1a 1b 1c 1d 1f",
        "05 A PIC 9 COMP-3. | 1 | 0c 0f 1f",
        "05 A PIC S9. | 1 | c0 d0 f0 c1 d1 b1",
        "--layout a:f16be | 2 | 7e 00 00 fe 7c",
        "--layout a:f32 | 4 | 7f c0 00 ff",
        "--layout a:ibm32 | 4 | 4110 4101 4100 c210",
        "--layout a:ibm64 | 8 | 41 10 f8 01"
      })
  void exactlyTheValuesThatDoNotComeBackAreCounted(String layout, int size, String alphabet) {
    String options = layout.startsWith("--") ? layout : book(layout);
    List<String> pieces = List.of(alphabet.split(" "));
    byte[] bytes =
        Data.hex(
            new Random(21)
                .ints(300L * size * 2 / pieces.get(0).length(), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining()));
    for (String format : FORMATS) {
      Result result = trip(options, format, bytes);
      int[] changed =
          IntStream.range(0, 300)
              .map(record -> record * size)
              .filter(at -> !Arrays.equals(bytes, at, at + size, result.bytes(), at, at + size))
              .toArray();
      result.said(0, "bytes of " + changed.length + " ", "first at offset " + changed[0] + ";");
    }
  }

  @Test
  void theCountOfLossesDoesNotDependOnTheSplits() {
    Tool.everyWay(
            7,
            "records --layout a:char(2),b:char(2) %",
            Data.file(dir, "in", Data.hex("6100 6100 6100 0061 0061 6161")))
        .said(0, "bytes of 2 text(s)", "offset 6");
  }

  @Test
  void alternativesOfTextComeBackOrAreCounted() {
    Random random = new Random(21);
    for (int round = 0; round < 60; round++) {
      String other =
          List.of("PIC XX OCCURS 2", "PIC XXX", "PIC S9(4) COMP", "PIC X(4) JUST").get(round % 4);
      byte[] bytes = Data.from(random, Data.hex("00 40 c1 7e"), 4);
      Result result = trip(book("05 A PIC X(4). 05 B REDEFINES A " + other + "."), "csv", bytes);
      if (!Arrays.equals(result.bytes(), bytes)) {
        result.said(0, "encode may not give back");
      }
    }
  }

  @Test
  void ebcdicLineEndsAreThoseOfIconv() {
    Shell.needs("iconv -l | grep -q IBM037");
    Path in = Data.file(dir, "in", Data.hex("c1 15 25 c2"));
    assertThat(
            Tool.run("records --format jsonl --layout a:text(4) --charset IBM037 %", in)
                .ok()
                .column("a"))
        .containsExactly(Shell.bash(dir, "iconv -f IBM037 -t UTF-8 in").ok().text());
  }

  @Test
  void alternativesComeBackWhereANumberHoldsTheirBytes() {
    Random random = new Random(21);
    for (String other :
        List.of("PIC X(4)", "PIC X(4) JUST", "PIC XX OCCURS 2", "PIC S9(7) COMP-3", "PIC S9(4)")) {
      byte[] bytes = Data.from(random, Data.hex("00 00 40 f0 f1 c1 d0 0c 1f 0d 15 25 7e 7d"), 4000);
      for (String fields :
          List.of(
              "05 A " + other + ". 05 B REDEFINES A PIC S9(9) COMP.",
              "05 A PIC S9(9) COMP. 05 B REDEFINES A " + other + ". 05 C REDEFINES A PIC XXX.")) {
        Result result = trip(book(fields), FORMATS.get(random.nextInt(2)), bytes);
        assertThat(result.bytes()).as(fields).isEqualTo(bytes);
        assertThat(result.errors().lines()).allMatch(line -> line.contains("did not fit"));
      }
    }
  }
}
