package dev.bytemill.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes the seeded inputs of the benchmarks: {@code records FILE COUNT}, {@code table FILE COUNT},
 * {@code patterns FILE IMAGE} or {@code files DIR IMAGE SIZE FAN_OUT}.
 */
public final class MakeInputs {
  private static final int PATTERNS = 1000;
  private static final int FILES = 50_000;

  private MakeInputs() {}

  public static void main(String[] arguments) throws IOException {
    Path target = Path.of(arguments[1]);
    switch (arguments[0]) {
      case "records" -> records(target, Long.parseLong(arguments[2]));
      case "table" -> table(target, Long.parseLong(arguments[2]));
      case "patterns" -> patterns(target, Path.of(arguments[2]));
      case "files" ->
          files(
              target,
              Path.of(arguments[2]),
              Integer.parseInt(arguments[3]),
              Integer.parseInt(arguments[4]));
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  /** Readings in {@link SparkJobs#LAYOUT}. */
  private static void records(Path target, long count) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer record = ByteBuffer.allocate(SparkJobs.RECORD).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target), 1 << 20)) {
      for (long i = 0; i < count; i++) {
        Arrays.fill(record.array(), (byte) 0);
        record.clear().putLong(1_700_000_000_000L + 10 * i).putInt(random.nextInt(100_000));
        record
            .putFloat(random.nextInt(10_000) / 100f)
            .put(("station-" + random.nextInt(500)).getBytes(UTF_8));
        out.write(record.array());
      }
    }
  }

  /**
   * Records of {@code t:u64, id:i32, x:f32, v:f64, n:char(8)}, with floats that use all their bits.
   */
  private static void table(Path target, long count) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer record = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target), 1 << 20)) {
      for (long i = 0; i < count; i++) {
        Arrays.fill(record.array(), (byte) 0);
        record.clear().putLong(1_700_000_000_000L + 10 * i).putInt(random.nextInt(100_000));
        record.putFloat(random.nextFloat()).putDouble(1000 * random.nextDouble());
        out.write(record.put(("n" + random.nextInt(500)).getBytes(UTF_8)).array());
      }
    }
  }

  /**
   * Eight varied bytes from each of some places, so that every pattern has hits; ripgrep allows no
   * newline.
   */
  private static void patterns(Path target, Path image) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Set<String> patterns = new LinkedHashSet<>();
    byte[] bytes = new byte[Long.BYTES];
    try (RandomAccessFile file = new RandomAccessFile(image.toFile(), "r")) {
      while (patterns.size() < PATTERNS) {
        file.seek(random.nextLong(file.length() - bytes.length));
        file.readFully(bytes);
        List<Integer> distinct =
            IntStream.range(0, bytes.length).map(i -> bytes[i]).distinct().boxed().toList();
        if (distinct.size() >= bytes.length - 1 && !distinct.contains((int) '\n')) {
          patterns.add(HexFormat.of().formatHex(bytes));
        }
      }
    }
    Files.write(target, patterns);
  }

  /** The image's start in pieces of one size, in a tree whose folders have so many entries. */
  private static void files(Path target, Path image, int size, int fanOut) throws IOException {
    try (InputStream in = Files.newInputStream(image)) {
      for (int i = 0; i < FILES; i++) {
        Path folder = target;
        for (int places = FILES / fanOut, at = i / fanOut;
            places > 0;
            places /= fanOut, at /= fanOut) {
          folder = folder.resolve("d" + at % fanOut);
        }
        Files.write(
            Files.createDirectories(folder).resolve(Integer.toString(i)), in.readNBytes(size));
      }
    }
  }
}
