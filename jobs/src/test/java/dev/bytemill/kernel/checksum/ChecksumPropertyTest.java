package dev.bytemill.kernel.checksum;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import dev.bytemill.testing.Memory;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.Checksum;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChecksumPropertyTest {
  private static final ChecksumKernel KERNEL =
      new ChecksumKernel(List.of(Algorithm.CRC32C, Algorithm.CRC32, Algorithm.BLAKE3));

  @Property(tries = 150, seed = "12")
  void rangesCombineToTheSequentialValues(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes =
        Data.random(
            seed,
            Math.max(
                0,
                1024 * random.nextInt(random.nextBoolean() ? 10 : 600)
                    + new int[] {-1, 0, 1, 64, 700}[random.nextInt(5)]));
    ChecksumKernel.Sums sums =
        Folds.total(
            KERNEL,
            Memory.input(bytes),
            1 + random.nextInt(bytes.length + 1),
            1 + random.nextInt(300_000));
    assertThat(KERNEL.checksum(sums, Algorithm.CRC32C))
        .isEqualTo(crc(new java.util.zip.CRC32C(), bytes));
    assertThat(KERNEL.checksum(sums, Algorithm.CRC32))
        .isEqualTo(crc(new java.util.zip.CRC32(), bytes));
    assertThat(KERNEL.checksum(sums, Algorithm.BLAKE3)).isEqualTo(Blake3Reference.hash(bytes));
  }

  @Example
  void digestsOnThreadsOfTheirOwnAreThoseOfTheJdk() throws NoSuchAlgorithmException {
    byte[] bytes = Data.random(1, (14 << 20) + 77);
    ChecksumKernel kernel =
        new ChecksumKernel(List.of(Algorithm.MD5, Algorithm.SHA256, Algorithm.CRC32C));
    ChecksumKernel.Sums sums = Folds.total(kernel, Memory.input(bytes), bytes.length, 100_003);
    assertThat(kernel.checksum(sums, Algorithm.MD5))
        .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes)));
    assertThat(kernel.checksum(sums, Algorithm.SHA256))
        .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
    assertThat(kernel.checksum(sums, Algorithm.CRC32C))
        .isEqualTo(crc(new java.util.zip.CRC32C(), bytes));
  }

  private static String crc(Checksum crc, byte[] bytes) {
    crc.update(bytes);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
