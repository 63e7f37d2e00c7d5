package dev.bytemill.kernel.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.kernel.Longs;
import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import dev.bytemill.testing.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The finders against a plain loop, on data made to nearly match. */
class SearchPropertyTest {
  @Property(tries = 400, seed = "3")
  void hitsAreThoseOfAPlainLoop(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] alphabet = Arrays.copyOf(Data.hex("00 00 00 41 61 ff 10"), 3 + random.nextInt(5));
    byte[] data = Data.from(random, alphabet, 200 + random.nextInt(3000));
    if (random.nextBoolean()) {
      Arrays.fill(data, data.length / 4, data.length / 2, (byte) 0);
    }
    List<BytePattern> patterns = new ArrayList<>();
    int longest = random.nextBoolean() ? 12 : 150;
    for (int n = 1 + random.nextInt(random.nextBoolean() ? 3 : 40); n > 0; n--) {
      patterns.add(pattern(random, data, longest, "p" + n));
    }
    int step = new int[] {1, 1, 3, 64}[random.nextInt(4)];
    Alignment alignment = new Alignment(step, random.nextInt(step));
    Longs expected = new Longs();
    for (int at = (int) alignment.remainder(); at < data.length; at += step) {
      for (int id = 0; id < patterns.size(); id++) {
        if (matches(patterns.get(id), data, at)) {
          expected.add(at);
          expected.add(id);
        }
      }
    }
    SearchKernel kernel =
        new SearchKernel(new PatternSet(patterns), alignment, HitDetail.NONE, Long.MAX_VALUE);
    assertThat(
            Folds.total(
                    kernel,
                    Memory.input(data),
                    100 + random.nextInt(4000),
                    1 + random.nextInt(2000))
                .pairs())
        .isEqualTo(expected.toArray());
  }

  private static BytePattern pattern(Random random, byte[] data, int longest, String label) {
    int length = 1 + random.nextInt(longest);
    int at = random.nextInt(data.length - length + 1);
    byte[] value = Arrays.copyOfRange(data, at, at + length);
    value[random.nextInt(length)] ^= (byte) (random.nextInt(4) == 0 ? 0x41 : 0);
    byte[] mask =
        Data.from(
            random, Data.hex(random.nextBoolean() ? "ff" : "ff ff ff ff 00 f0 0f df"), length);
    for (int i = 0; i < length; i++) {
      value[i] &= mask[i];
    }
    return BytePattern.masked(label, value, mask);
  }

  private static boolean matches(BytePattern pattern, byte[] data, int at) {
    return at + pattern.length() <= data.length
        && IntStream.range(0, pattern.length())
            .allMatch(i -> (data[at + i] & pattern.mask()[i]) == pattern.value()[i]);
  }

  @Test
  void aHundredThousandPatternsAreAllFound() {
    byte[] data = Data.random(4, 1_000_000);
    List<BytePattern> patterns =
        IntStream.range(0, 100_000)
            .mapToObj(
                i ->
                    BytePattern.literal(
                        "p" + i, UTF_8, Arrays.copyOfRange(data, 10 * i, 10 * i + 8)))
            .toList();
    Hits hits =
        Folds.total(
            new SearchKernel(
                new PatternSet(patterns), Alignment.ANY, HitDetail.NONE, Long.MAX_VALUE),
            Memory.input(data),
            300_001,
            1 << 17);
    assertThat(hits.pairs())
        .isEqualTo(LongStream.range(0, 100_000).flatMap(i -> LongStream.of(10 * i, i)).toArray());
  }
}
