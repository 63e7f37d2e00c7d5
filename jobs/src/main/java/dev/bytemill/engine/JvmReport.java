package dev.bytemill.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.simd.Simd;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a summary says of a JVM.
 *
 * @param vectorBits 0 unless a vector loop ran
 * @param peakRssBytes -1 where the system does not tell
 */
public record JvmReport(int vectorBits, long peakRssBytes) implements Serializable {

  /** Of this JVM, for the work since a {@link Simd#mark}. */
  public static JvmReport since(int mark) {
    return new JvmReport(Simd.bitsSince(mark), peakRss());
  }

  public JvmReport and(JvmReport other) {
    return new JvmReport(
        Math.max(vectorBits, other.vectorBits), Math.max(peakRssBytes, other.peakRssBytes));
  }

  private static long peakRss() {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/self/status"), ISO_8859_1)) {
        if (line.startsWith("VmHWM:")) {
          return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      return -1;
    } catch (IOException e) {
      return -1; // The figure is only reported, and -1 says that it is unknown.
    }
  }
}
