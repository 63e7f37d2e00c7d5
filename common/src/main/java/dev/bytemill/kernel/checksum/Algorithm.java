package dev.bytemill.kernel.checksum;

import dev.bytemill.failure.Failure;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** The checksums on offer. Checkpoints hold their names in this order. */
public enum Algorithm {
  CRC32C(8),
  CRC32(8),
  BLAKE3(64),
  SHA256(64),
  SHA1(40),
  MD5(32),
  SHA512(128),
  SHA384(96),
  SHA224(56),
  BLAKE2B(128),
  SHA512_256(64),
  SHA512_224(56),
  SHA3_224(56),
  SHA3_256(64),
  SHA3_384(96),
  SHA3_512(128),
  /** The CRC of POSIX {@code cksum}. */
  CKSUM(8);

  /** Those that a line of a list may be of if it names none. */
  public static final List<Algorithm> UNTAGGED = List.copyOf(EnumSet.range(CRC32C, BLAKE2B));

  private final int digits;

  Algorithm(int digits) {
    this.digits = digits;
  }

  /** Reads a name in any case, as coreutils, BSD, OpenSSL or Windows spell it. */
  public static Algorithm parse(String name) {
    String plain =
        name.strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^SHA2-", "SHA")
            .replaceFirst("^BLAKE2B-?512$", "BLAKE2B")
            .replaceAll("[-_/]|(?<=512)T", "");
    return Arrays.stream(values())
        .filter(algorithm -> algorithm.name().replace("_", "").equals(plain))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.usage(
                    "'%s' is not a supported algorithm; choose from %s"
                        .formatted(name, Arrays.toString(values()))));
  }

  /** The hex digits of a checksum. */
  int digits() {
    return digits;
  }

  /** Its name in a tagged line. */
  String tag() {
    return this == BLAKE2B ? "BLAKE2b" : name().replace('_', '-');
  }

  Hash hash() {
    return switch (this) {
      case CRC32C -> Crc.CRC32C;
      case CRC32 -> Crc.CRC32;
      case BLAKE3 -> new Blake3();
      case BLAKE2B -> new SequentialHash(Blake2b::new);
      case CKSUM -> new SequentialHash(PosixCrc::new);
      default ->
          SequentialHash.ofJdk(tag().replaceFirst("^SHA(?!3-)", "SHA-").replace("512-", "512/"));
    };
  }

  @Override
  public String toString() {
    return tag().toLowerCase(Locale.ROOT);
  }
}
