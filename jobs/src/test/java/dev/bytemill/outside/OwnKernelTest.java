package dev.bytemill.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.api.Block;
import dev.bytemill.api.ByteKernel;
import dev.bytemill.api.Bytemill;
import dev.bytemill.api.BytemillException;
import dev.bytemill.api.KernelLaws;
import dev.bytemill.api.Sources;
import dev.bytemill.api.StoredKernel;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A user's kernel on both engines, and the helper that tests its law. */
class OwnKernelTest {
  private static final byte[] BYTES = Data.from(new Random(2), Data.hex("00 01 02"), 3000);

  @TempDir Path dir;

  /** The offsets of the bytes that are higher than both their neighbours. */
  private record Peaks(int lookAhead, int lookBehind, String version)
      implements StoredKernel<List<Long>> {
    Peaks() {
      this(1, 1, "1");
    }

    @Override
    public List<Long> empty() {
      return List.of();
    }

    @Override
    public List<Long> fold(Block block) {
      byte[] bytes = block.bytes();
      return IntStream.range(block.from(), block.to())
          .filter(i -> i > block.floor() && i + 1 < block.limit())
          .filter(i -> bytes[i] > bytes[i - 1] && bytes[i] > bytes[i + 1])
          .mapToObj(block::offsetOf)
          .toList();
    }

    @Override
    public List<Long> merge(List<Long> left, List<Long> right) {
      return Stream.concat(left.stream(), right.stream()).toList();
    }

    @Override
    public void write(List<Long> offsets, DataOutput out) throws IOException {
      out.writeInt(offsets.size());
      for (long offset : offsets) {
        out.writeLong(offset);
      }
    }

    @Override
    public List<Long> read(DataInput in) throws IOException {
      List<Long> offsets = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        offsets.add(in.readLong() * (version.equals("lossy") ? 0 : 1));
      }
      return offsets;
    }
  }

  /** Ways to break a sum of the first bytes of records. */
  enum Fault {
    NONE,
    WRONG_EMPTY,
    NOT_ASSOCIATIVE,
    CHANGES_ARGUMENT,
    CHANGES_BLOCK,
    READS_PAST_LIMIT,
    REUSES_RESULT,
    THROWS_CHECKED,
    RECURSES,
    THROWS
  }

  private static final long[] SHARED = new long[1];

  /** As Scala and Kotlin do, which declare no exceptions. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void raise(Throwable thrown) throws T {
    throw (T) thrown;
  }

  private record Sum(Fault fault, int recordLength) implements ByteKernel<long[]> {
    @Override
    public long[] empty() {
      return new long[] {fault == Fault.WRONG_EMPTY ? 1 : 0};
    }

    @Override
    public long[] fold(Block block) {
      long sum = fault == Fault.READS_PAST_LIMIT ? block.bytes()[block.limit()] : 0;
      for (int i = block.from(); i < block.to(); i += recordLength) {
        sum += block.bytes()[i];
        block.bytes()[i] += (byte) (fault == Fault.CHANGES_BLOCK ? 1 : 0);
      }
      if (fault == Fault.THROWS) {
        sum += Integer.parseInt("no luck");
      } else if (fault == Fault.THROWS_CHECKED) {
        raise(new Exception("no luck"));
      } else if (fault == Fault.RECURSES) {
        return fold(block);
      } else if (fault == Fault.REUSES_RESULT) {
        SHARED[0] = sum;
        return SHARED;
      }
      return new long[] {sum};
    }

    @Override
    public long[] merge(long[] left, long[] right) {
      long[] both = fault == Fault.CHANGES_ARGUMENT ? left : left.clone();
      both[0] += fault == Fault.NOT_ASSOCIATIVE ? -right[0] : right[0];
      return both;
    }
  }

  private static List<Long> peaks(int from, int to) {
    return IntStream.range(from + 1, to - 1)
        .filter(i -> BYTES[i] > Math.max(BYTES[i - 1], BYTES[i + 1]))
        .mapToObj(Long::valueOf)
        .toList();
  }

  static Stream<Bytemill> engines() {
    return Stream.of(
        Bytemill.local().withSplitSize(1), Bytemill.on(Tool.spark()).withSplitSize(701));
  }

  private static <P> P total(Bytemill mill, ByteKernel<P> kernel, Sources sources) {
    return mill.fold(kernel, sources).values().get(0).getValue();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void itGetsMarginsRangesRecordsAndUnpackedBytes(Bytemill mill) throws IOException {
    String in = Data.file(dir, "in", BYTES).toString();
    assertThat(total(mill, new Peaks(), Sources.of(in))).isEqualTo(peaks(0, 3000));
    assertThat(total(mill, new Peaks(), Sources.of(in).offset(100).length(1500)))
        .isEqualTo(peaks(100, 1600));
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(dir.resolve("in.gz")))) {
      out.write(BYTES);
    }
    assertThat(total(mill, new Peaks(), Sources.of(in + ".gz").decompress()))
        .isEqualTo(peaks(0, 3000));
    assertThat(total(mill, new Sum(Fault.NONE, 7), Sources.of(in).offset(2)))
        .containsExactly(IntStream.iterate(2, i -> i < 3000, i -> i + 7).map(i -> BYTES[i]).sum());
    assertThat(total(mill, new Peaks(), Sources.of(Data.file(dir, "none", "").toString())))
        .isEmpty();
    for (Fault fault : List.of(Fault.THROWS, Fault.THROWS_CHECKED, Fault.RECURSES)) {
      assertThatThrownBy(() -> mill.fold(new Sum(fault, 1), Sources.of(in)))
          .isInstanceOf(BytemillException.class)
          .hasMessageContainingAll(
              in + ", offset 0", fault == Fault.RECURSES ? "StackOverflow" : "no luck");
    }
    assertThatThrownBy(() -> Bytemill.local().fold(new Sum(Fault.THROWS, 1), Sources.of(in)))
        .hasMessageContaining("OwnKernelTest.java")
        .hasCauseInstanceOf(NumberFormatException.class);
    Exception own = new Exception("enough");
    assertThatThrownBy(() -> mill.fold(new Peaks(), Sources.of(in), (path, all) -> raise(own)))
        .isSameAs(own);
  }

  @Test
  void aCheckpointServesOnlyTheSameStoredKernel() {
    Sources in = Sources.of(Data.file(dir, "in", BYTES).toString());
    List<Long> progress = new ArrayList<>();
    Bytemill mill =
        Bytemill.local()
            .withSplitSize(1000)
            .withCheckpoint(dir + "/state")
            .withProgress((done, total) -> progress.add(100 * done / total));
    assertThat(total(mill, new Peaks(), in)).isEqualTo(peaks(0, 3000));
    assertThat(progress).containsExactly(33L, 66L, 100L);
    assertThat(total(mill, new Peaks(), in)).isEqualTo(peaks(0, 3000));
    assertThat(Stream.of(new Peaks(), new Peaks(1, 1, "2"), new Peaks(2, 1, "1")))
        .map(kernel -> mill.fold(kernel, in).report().summary().get("bytes_reused"))
        .containsExactly(3000L, 0L, 0L);
    assertThatThrownBy(() -> mill.fold(new Sum(Fault.NONE, 1), in))
        .hasMessageContaining("StoredKernel");
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void theLawTestFindsAFault(Fault fault) {
    KernelLaws.check(new Sum(Fault.NONE, 3));
    assertThatThrownBy(() -> KernelLaws.check(new Sum(fault, 3)))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void theLawTestFindsAResultThatIsNotReadBackAsItWasWritten() {
    assertThatThrownBy(() -> KernelLaws.check(new Peaks(1, 1, "lossy"), BYTES))
        .hasMessageContaining("read back");
  }

  @Test
  void theLawTestFindsAMissingLookAhead() {
    KernelLaws.check(new Peaks(), Arrays.copyOf(BYTES, 300));
    assertThatThrownBy(() -> KernelLaws.check(new Peaks(0, 1, "1"), BYTES))
        .hasMessageContainingAll("sample 0", "start at [0, 1, 2");
  }
}
