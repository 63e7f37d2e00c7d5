package dev.bytemill.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Serialized;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntSupplier;

/**
 * Tests that a kernel obeys {@linkplain ByteKernel the law}. Call it from a test of your own, with
 * any framework. It is seeded, so a failure repeats.
 */
public final class KernelLaws {
  private static final int[] SIZES = {1, 2, 3, 7, 64};
  private static final int RANDOM_ROUNDS = 20;

  /** Random bytes lie on both sides of what a block may read, so that reading them shows. */
  private static final int NOISE = 16;

  private KernelLaws() {}

  /**
   * Folds each sample as one block, and then cut in many ways, with merges in any grouping. On
   * their way, the kernel and the results are serialized as for a cluster. Results are compared by
   * {@link Objects#deepEquals}.
   *
   * @param samples inputs of up to a few kilobytes that hold what the kernel looks for. Built-in
   *     samples of runs, text and random bytes are used only if there are none.
   * @throws AssertionError that names the sample, the cuts and both results
   */
  public static <P> void check(ByteKernel<P> kernel, byte[]... samples) {
    Random random = new Random(1);
    List<byte[]> all = samples.length > 0 ? List.of(samples) : builtIn(random);
    try {
      UserKernel<P> here = UserKernel.of(kernel, false);
      UserKernel<P> there = travelled(here);
      byte[] fresh = Serialized.bytes(there);
      for (int index = 0; index < all.size(); index++) {
        byte[] sample = all.get(index);
        P whole = cutAndMerge(here, sample, () -> Integer.MAX_VALUE, new ArrayList<>(), random);
        for (int round = 0; round < SIZES.length + RANDOM_ROUNDS; round++) {
          int most = 1 + random.nextInt(sample.length + 1);
          int size = round < SIZES.length ? SIZES[round] : 0;
          List<Integer> cuts = new ArrayList<>();
          P merged =
              cutAndMerge(
                  there, sample, () -> size > 0 ? size : 1 + random.nextInt(most), cuts, random);
          if (!Objects.deepEquals(whole, merged)) {
            throw new AssertionError(
                ("sample %d gives %s as one block, but %s in blocks that start at %s%s; check"
                        + " merge, empty, the look-ahead, and the result's equals")
                    .formatted(
                        index,
                        show(whole),
                        show(merged),
                        cuts.subList(0, Math.min(8, cuts.size())),
                        cuts.size() > 8 ? " and so on" : ""));
          }
        }
        if (!Arrays.equals(fresh, Serialized.bytes(there))) {
          throw new AssertionError("the kernel changed its own fields, which threads share");
        }
      }
    } catch (Failure e) {
      throw new AssertionError(e.getMessage(), e.getCause());
    }
  }

  @SuppressWarnings("unchecked") // It is the same kernel.
  private static <P> UserKernel<P> travelled(UserKernel<P> kernel) {
    return Serialized.value(
        Serialized.bytes(kernel), UserKernel.class, kernel.user().getClass().getClassLoader());
  }

  private static List<byte[]> builtIn(Random random) {
    byte[] noise = new byte[1000];
    random.nextBytes(noise);
    byte[] runs = new byte[1000];
    for (int i = 1; i < runs.length; i++) {
      runs[i] = random.nextInt(6) == 0 ? (byte) (random.nextInt(3) - 1) : runs[i - 1];
    }
    return List.of(
        new byte[0],
        new byte[300],
        runs,
        noise,
        "One line,\r\nand één more.\n\n".repeat(9).getBytes(UTF_8));
  }

  /** {@code records} gives the size of each next block, whose start is added to {@code cuts}. */
  private static <P> P cutAndMerge(
      UserKernel<P> kernel, byte[] sample, IntSupplier records, List<Integer> cuts, Random random) {
    List<P> partials = new ArrayList<>();
    P last = null;
    for (int from = 0; from < sample.length; ) {
      long size = (long) records.getAsInt() * kernel.framing().unit();
      int to = (int) Math.min(sample.length, from + size);
      P partial = fold(kernel, sample, from, to, random);
      if (last != null && !Objects.deepEquals(last, partials.get(partials.size() - 1))) {
        throw new AssertionError("fold changed its earlier result; return a new one each time");
      }
      last = partial;
      partials.add(sent(kernel, partial));
      cuts.add(from);
      from = to;
    }
    for (int i = partials.size() == 1 ? 0 : 2; i > 0; i--) {
      partials.add(random.nextInt(partials.size() + 1), sent(kernel, kernel.identity()));
    }
    while (partials.size() > 1) {
      int at = random.nextInt(partials.size() - 1);
      P left = partials.get(at);
      P right = partials.remove(at + 1);
      byte[][] before = {BinaryCodec.encode(kernel, left), BinaryCodec.encode(kernel, right)};
      partials.set(at, sent(kernel, kernel.merge(left, right)));
      if (!Arrays.equals(before[0], BinaryCodec.encode(kernel, left))
          || !Arrays.equals(before[1], BinaryCodec.encode(kernel, right))) {
        throw new AssertionError("merge changed one of its arguments; return a new result");
      }
    }
    return partials.get(0);
  }

  /** A result as it arrives from an executor or a checkpoint. */
  private static <P> P sent(UserKernel<P> kernel, P partial) {
    P arrived = BinaryCodec.decode(kernel, BinaryCodec.encode(kernel, partial));
    if (!Objects.deepEquals(partial, arrived)) {
      throw new AssertionError(
          "the result %s is read back as %s; check write and read, and the result's equals"
              .formatted(show(partial), show(arrived)));
    }
    return arrived;
  }

  private static <P> P fold(UserKernel<P> kernel, byte[] sample, int from, int to, Random random) {
    int floor = Math.max(0, from - kernel.framing().before());
    int limit = Math.min(sample.length, to + kernel.framing().after());
    int pad = NOISE + random.nextInt(NOISE);
    byte[] bytes = new byte[pad + limit - floor + NOISE];
    random.nextBytes(bytes);
    System.arraycopy(sample, floor, bytes, pad, limit - floor);
    byte[] before = bytes.clone();
    int shift = pad - floor;
    P partial =
        kernel.fold(new Block("sample", from, bytes, pad, from + shift, to + shift, limit + shift));
    if (!Arrays.equals(before, bytes)) {
      throw new AssertionError("fold changed the bytes of its block; work on a copy");
    }
    Arrays.fill(bytes, (byte) 0); // As a reused buffer would, for a result that still refers to it.
    return partial;
  }

  private static String show(Object value) {
    String text = Arrays.deepToString(new Object[] {value});
    return text.length() > 300
        ? text.substring(1, 300) + "..."
        : text.substring(1, text.length() - 1);
  }
}
