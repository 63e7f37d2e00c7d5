package dev.bytemill.job.runner;

import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.StagedParts;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.kernel.checksum.Algorithm;
import dev.bytemill.kernel.checksum.ChecksumKernel;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** The parts of earlier runs that still hold what their tasks wrote. */
final class IntactParts {

  private final StagedParts parts;
  private final Set<String> references = new HashSet<>();

  /** Reads every earlier part, in tasks. */
  IntactParts(StagedParts parts, ScanRunner scans) {
    this.parts = parts;
    List<Input> inputs =
        parts.earlier().entrySet().stream()
            .map(part -> Input.of(part.getKey(), new FileContent(part.getKey(), part.getValue())))
            .toList();
    ChecksumKernel kernel = new ChecksumKernel(List.of(Algorithm.CRC32C));
    scans.readBack(
        inputs,
        kernel,
        (sums, index) ->
            references.add(
                PartFile.reference(
                    inputs.get(index).name(),
                    sums.bytes(),
                    HexFormat.fromHexDigits(kernel.checksum(sums, Algorithm.CRC32C)))),
        ScanReporter.Role.EARLIER_OUTPUT);
  }

  /** Whether a part may be reused, for a checkpoint entry that was written at some time. */
  public boolean has(String reference, long recorded) {
    // A checkpoint of version 0.1.0 has no CRC, but any edit makes a part younger than its entry.
    FileEntry unchecked = parts.earlier().get(reference);
    return unchecked != null
        ? unchecked.modified() > 0 && unchecked.modified() <= recorded
        : references.contains(reference);
  }
}
