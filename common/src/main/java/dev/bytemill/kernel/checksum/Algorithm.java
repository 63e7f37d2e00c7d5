package dev.bytemill.kernel.checksum;

import dev.bytemill.failure.Failure;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** The checksums on offer. */
public enum Algorithm {
  CRC32C(8),
  CRC32(8),
  BLAKE3(64),
  SHA256(64),
  SHA1(40),
  MD5(32);

  private final int digits;

  Algorithm(int digits) {
    this.digits = digits;
  }

  /** Reads a name in any case, with or without a hyphen. */
  public static Algorithm parse(String name) {
    String plain = name.strip().replace("-", "");
    return Arrays.stream(values())
        .filter(algorithm -> algorithm.name().equalsIgnoreCase(plain))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.usage(
                    "'"
                        + name
                        + "' is not an algorithm; choose from "
                        + Arrays.toString(values())));
  }

  /** The hex digits of a checksum. */
  int digits() {
    return digits;
  }

  Hash hash() {
    return switch (this) {
      case CRC32C -> Crc.CRC32C;
      case CRC32 -> Crc.CRC32;
      case BLAKE3 -> new Blake3();
      case SHA256 -> new SequentialHash("SHA-256");
      case SHA1 -> new SequentialHash("SHA-1");
      case MD5 -> new SequentialHash("MD5");
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
