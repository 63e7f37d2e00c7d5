package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.job.runner.ScanRunner;
import dev.bytemill.kernel.checksum.Algorithm;
import dev.bytemill.kernel.checksum.ChecksumKernel;
import dev.bytemill.kernel.copy.CopyKernel;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the scans that write, and those that read back. */
public record CopyTasks(ScanRunner scans, Summary summary, Messages messages, boolean verify) {
  /** What one input came to, and how many of its bytes a checkpoint stood in for. */
  record Result(CopyKernel.Copied copied, long reused) {}

  /** The result of each input; null for one that was skipped as unreadable. */
  @Nullable Result[] write(
      List<Input> routed, long alignment, ReusePolicy<CopyKernel.Copied> reuse) {
    CopyKernel kernel = new CopyKernel(alignment);
    @Nullable Result[] results = new Result[routed.size()];
    scans.stream(
        routed,
        kernel,
        reuse,
        index ->
            new ResultSink<CopyKernel.Copied>() {
              private final List<String> parts = new ArrayList<>();
              private CopyKernel.Copied total = kernel.identity();
              private long reused;

              @Override
              public boolean accept(CopyKernel.Copied copied) {
                parts.addAll(copied.parts());
                total =
                    kernel.merge(
                        total, new CopyKernel.Copied(copied.bytes(), copied.crc(), List.of()));
                return !copied.parts().contains(RangedOutput.LOST_PART);
              }

              @Override
              public void reused(long bytes) {
                reused += bytes;
              }

              @Override
              public void finish() {
                results[index] =
                    new Result(new CopyKernel.Copied(total.bytes(), total.crc(), parts), reused);
                summary.add("bytes_written", total.bytes());
              }
            });
    return results;
  }

  /** Takes bytes that have to be written again out of the summary. */
  void retract(Result result) {
    summary.add("bytes_reused", -result.reused);
    summary.add("bytes_written", -result.copied.bytes());
  }

  /**
   * The length and the CRC32C of files that the job has written and forced, as the disk has them.
   */
  List<CopyKernel.Copied> measure(Stores stores, List<Input> stored) throws IOException {
    Parallel.forEach(
        stored,
        input -> {
          Location file = requireNonNull(input.content().file()).location();
          stores.of(file).dropCache(file);
        });
    ChecksumKernel kernel = new ChecksumKernel(List.of(Algorithm.CRC32C));
    List<CopyKernel.Copied> found = new ArrayList<>();
    scans.readBack(
        stored,
        kernel,
        (sums, index) ->
            found.add(
                new CopyKernel.Copied(
                    sums.bytes(),
                    HexFormat.fromHexDigits(kernel.checksum(sums, Algorithm.CRC32C)),
                    List.of())));
    return found;
  }

  /** Null if what was found has the length and the CRC32C of what was copied. */
  static @Nullable Failure mismatch(
      String name, CopyKernel.Copied found, CopyKernel.Copied copied) {
    if (describe(found).equals(describe(copied))) {
      return null;
    }
    return new Failure(
        Failure.Kind.MISMATCH,
        name
            + ": verification failed: it has "
            + describe(found)
            + ", not "
            + describe(copied)
            + "; check the disk, and run again",
        null);
  }

  static String describe(CopyKernel.Copied copied) {
    return PartFile.bytes(copied.bytes(), copied.crc());
  }
}
