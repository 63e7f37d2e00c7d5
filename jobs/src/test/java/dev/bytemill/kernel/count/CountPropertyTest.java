package dev.bytemill.kernel.count;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import dev.bytemill.testing.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The counts against the JDK's own decoders and string methods. */
class CountPropertyTest {
  private static final CountKernel KERNEL =
      new CountKernel(EnumSet.allOf(Measure.class), new byte[0], null);

  @Property(tries = 300, seed = "5")
  void textCountsAsAStringDoes(@ForAll long seed) {
    Random random = new Random(seed);
    String[] pieces = {"a", "word", " ", "\t", "\n", "\r\n", "\r", "é", "€", "😀", "\u00a0"};
    String text =
        "x"
            + random
                .ints(random.nextInt(200), 0, pieces.length)
                .mapToObj(i -> pieces[i])
                .collect(Collectors.joining());
    Charset charset =
        Charset.forName(
            List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32BE").get(random.nextInt(4)));
    boolean mark = !charset.equals(UTF_8) || random.nextBoolean();
    byte[] bytes = ((mark ? "\ufeff" : "") + text).getBytes(charset);
    Counts counts =
        Folds.total(KERNEL, Memory.input(bytes), 1 + random.nextInt(600), 1 + random.nextInt(300));
    assertThat(counts.bytes()).isEqualTo(bytes.length);
    assertThat(counts.chars()).isEqualTo(text.codePoints().count());
    assertThat(counts.lines()).isEqualTo(text.split("\n", -1).length - 1);
    assertThat(counts.crlf()).isEqualTo(text.split("\r\n", -1).length - 1);
    assertThat(counts.words()).isEqualTo(text.split("\\s+").length);
    assertThat(counts.longestLine(0))
        .isEqualTo(
            Arrays.stream(text.split("\r?\n"))
                .mapToInt(line -> line.getBytes(charset).length)
                .max()
                .orElseThrow());
    assertThat(counts.firstInvalid()).isEqualTo(Counts.NONE);
  }

  @Property(tries = 500, seed = "6")
  void illFormedBytesAreThoseThatTheJdkRefuses(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] noise =
        Data.from(
            random,
            Data.hex("61 80 8f 90 9f a0 bf c1 c2 df e0 e1 ed ef f0 f4 f5"),
            random.nextInt(200));
    byte[] bytes =
        BinaryCodec.concat("aé€😀".repeat(1 + random.nextInt(20)).getBytes(UTF_8), noise);
    Counts counts =
        Folds.total(KERNEL, Memory.input(bytes), 1 + random.nextInt(300), 1 + random.nextInt(300));
    ByteBuffer in = ByteBuffer.wrap(bytes);
    boolean error =
        UTF_8.newDecoder().decode(in, CharBuffer.allocate(bytes.length), true).isError();
    assertThat(counts.firstInvalid()).isEqualTo(error ? in.position() : Counts.NONE);
    assertThat(counts.chars())
        .isEqualTo(
            UTF_8
                .newDecoder()
                .onMalformedInput(CodingErrorAction.IGNORE)
                .decode(ByteBuffer.wrap(bytes))
                .codePoints()
                .count());
  }
}
