package dev.bytemill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Makes inputs, and works out the right results by plain loops. */
public final class Data {
  private Data() {}

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] random(long seed, int length) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  /** Random bytes from a few values, so that patterns and boundaries occur often. */
  public static byte[] from(Random random, byte[] alphabet, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = alphabet[random.nextInt(alphabet.length)];
    }
    return bytes;
  }

  public static Path file(Path folder, String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path file(Path folder, String name, String text) {
    return file(folder, name, text.getBytes(UTF_8));
  }

  /** A sparse file with the same bytes at several offsets. */
  public static Path sparse(Path file, long size, byte[] bytes, long... offsets)
      throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(size);
      for (long offset : offsets) {
        out.seek(offset);
        out.write(bytes);
      }
    }
    return file;
  }

  public static List<Long> occurrences(byte[] data, byte[] pattern) {
    List<Long> offsets = new ArrayList<>();
    for (int at = 0; at + pattern.length <= data.length; at++) {
      if (Arrays.equals(data, at, at + pattern.length, pattern, 0, pattern.length)) {
        offsets.add((long) at);
      }
    }
    return offsets;
  }

  /** Every name in a folder, hidden ones too, in order. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }
}
