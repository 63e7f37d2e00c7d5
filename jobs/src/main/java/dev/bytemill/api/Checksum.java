package dev.bytemill.api;

import dev.bytemill.job.ChecksumJob;
import dev.bytemill.job.runner.Job;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the checksums of each file, all from one pass. */
public final class Checksum extends Request<Checksum.Result> {
  /** CRC32C, CRC32 and BLAKE3 cut a file among many tasks. The others take one task a file. */
  public enum Algorithm {
    CRC32C,
    CRC32,
    BLAKE3,
    MD5,
    SHA1,
    SHA224,
    SHA256,
    SHA384,
    SHA512,
    SHA512_224,
    SHA512_256,
    SHA3_224,
    SHA3_256,
    SHA3_384,
    SHA3_512,
    BLAKE2B,
    /** The CRC of POSIX {@code cksum}. */
    CKSUM
  }

  /**
   * One checksum of one file.
   *
   * @param path the file
   * @param algorithm the algorithm
   * @param checksum in lower-case hex
   */
  public record Result(String path, Algorithm algorithm, String checksum) {}

  private final List<String> algorithms;

  private Checksum(Sources sources, List<String> algorithms) {
    super("checksum", sources);
    this.algorithms = algorithms;
  }

  /** Checksums by these algorithms, or by CRC32C if there are none. */
  public static Checksum of(Sources sources, Algorithm... algorithms) {
    return new Checksum(
        sources,
        Arrays.stream(algorithms)
            .map(one -> dev.bytemill.kernel.checksum.Algorithm.valueOf(one.name()).toString())
            .toList());
  }

  @Override
  Job job() {
    return new ChecksumJob(algorithms, null, paths());
  }

  @Override
  Result result(Map<String, @Nullable Object> row) {
    String name = dev.bytemill.kernel.checksum.Algorithm.parse(text(row, "algorithm")).name();
    return new Result(text(row, "path"), Algorithm.valueOf(name), text(row, "checksum"));
  }
}
