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
import java.util.List;
import java.util.Random;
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
      if (!List.of("IBM-Thai", "x-IBM874").contains(charset.name())) {
        assertComesBack(options, format, defined.toByteArray());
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
