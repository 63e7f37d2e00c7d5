package dev.bytemill.transfer;

import dev.bytemill.checkpoint.Reuse;
import dev.bytemill.checksum.Algorithm;
import dev.bytemill.checksum.ChecksumKernel;
import dev.bytemill.copy.CopyKernel;
import dev.bytemill.failure.Failure;
import dev.bytemill.run.Run;
import dev.bytemill.scan.Sink;
import dev.bytemill.source.Input;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the one scan that writes, and the one that reads back. */
record Writing(Run run, boolean verify) {
  /** What each input came to; null for one that was skipped as unreadable. */
  CopyKernel.@Nullable Copied[] write(List<Input> routed, long grain, String job) {
    CopyKernel kernel = new CopyKernel(grain);
    CopyKernel.@Nullable Copied[] copied = new CopyKernel.Copied[routed.size()];
    run.scans().stream(
        routed,
        kernel,
        Reuse.under(job),
        index ->
            Sink.merging(
                kernel,
                total -> {
                  copied[index] = total;
                  run.summary().add("bytes_written", total.bytes());
                }));
    return copied;
  }

  /**
   * Fails with exit code 1 unless what is stored has the length and the CRC32C of what was read.
   */
  void check(List<Input> stored, List<CopyKernel.Copied> copied) {
    ChecksumKernel kernel = new ChecksumKernel(List.of(Algorithm.CRC32C));
    run.scans()
        .readBack(
            stored,
            kernel,
            (sums, index) -> {
              String found =
                  sums.bytes() + " bytes with CRC32C " + kernel.checksum(sums, Algorithm.CRC32C);
              String wanted =
                  copied.get(index).bytes()
                      + " bytes with CRC32C "
                      + HexFormat.of().toHexDigits(copied.get(index).crc());
              if (!found.equals(wanted)) {
                throw new Failure(
                    Failure.Kind.MISMATCH,
                    stored.get(index).name()
                        + ": verification failed: it has "
                        + found
                        + ", not "
                        + wanted
                        + "; check the disk, and run again",
                    null);
              }
            });
  }
}
