package dev.bytemill.simd;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each vector loop against its scalar twin, at awkward offsets and lengths. */
class TwinsTest {
  private static final Loops VECTOR = requireNonNull(Simd.vectors());
  private static final Loops SCALAR = new ScalarLoops();
  private static final String[] PIECES = {
    "00",
    "61",
    "20",
    "09",
    "0d0a",
    "0a",
    "0e",
    "c3a9",
    "e282ac",
    "f09f9880",
    "ed9fbf",
    "e0a080",
    "f48fbfbf",
    "80",
    "c0af",
    "c3",
    "e09f80",
    "eda080",
    "f08f8080",
    "f4908080",
    "f5",
    "ff"
  };
  private static final int WELL_FORMED = 13;

  @Test
  void vectorsAreInUse() {
    assertThat(VECTOR.vectorBits()).isGreaterThanOrEqualTo(128);
  }

  @Property(tries = 200, seed = "1")
  void theQuarterRoundEqualsItsTwin(@ForAll long seed) {
    int lanes = 1 + new Random(seed).nextInt(64);
    assertThat(mixed(VECTOR, seed, lanes)).isEqualTo(mixed(SCALAR, seed, lanes));
  }

  private static int[] mixed(Loops loops, long seed, int lanes) {
    Random random = new Random(seed);
    int[][] rows = Stream.generate(() -> random.ints(64).toArray()).limit(6).toArray(int[][]::new);
    loops.mix(rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], lanes);
    return Arrays.stream(rows).flatMapToInt(row -> Arrays.stream(row, 0, lanes)).toArray();
  }

  @Property(tries = 1500, seed = "1")
  void everyLoopEqualsItsTwin(@ForAll long seed) {
    Random random = new Random(seed);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int kinds = 1 + random.nextInt(WELL_FORMED);
    int rarely = 1 << random.nextInt(10);
    int size = 16 + random.nextInt(400);
    while (text.size() < size) {
      text.writeBytes(
          HexFormat.of()
              .parseHex(
                  PIECES[random.nextInt(random.nextInt(rarely) == 0 ? PIECES.length : kinds)]));
    }
    byte[] b = Arrays.copyOf(text.toByteArray(), text.size() + 16);
    int from = 3 + random.nextInt(10);
    int to = from + random.nextInt(text.size() - from);
    byte value = b[random.nextInt(b.length)];
    byte mask = random.nextBoolean() ? (byte) 0xF0 : -1;
    Probe probe =
        new Probe(
            random.nextInt(8), (byte) (value & mask), mask, random.nextInt(8), b[from], (byte) -1);
    List<ToIntFunction<Loops>> loops =
        List.of(
            l -> l.find(b, from, to, probe),
            l -> l.indexOf(b, from, to, value),
            l -> l.skipZeros(b, from, to),
            l -> l.count(b, from, to, value),
            l -> l.countCrlf(b, from, to),
            l -> l.countWordStarts(b, from, to),
            l -> l.countUtf8(b, from, to),
            l -> l.findIllFormedUtf8(b, from, to));
    assertThat(loops.stream().map(loop -> loop.applyAsInt(new WordLoops())).toList())
        .isEqualTo(loops.stream().map(loop -> loop.applyAsInt(SCALAR)).toList());
    assertThat(loops.stream().map(loop -> loop.applyAsInt(VECTOR)).toList())
        .isEqualTo(loops.stream().map(loop -> loop.applyAsInt(SCALAR)).toList());
  }
}
