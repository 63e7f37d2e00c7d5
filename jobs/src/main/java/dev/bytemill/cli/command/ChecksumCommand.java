package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.job.ChecksumJob;
import dev.bytemill.job.runner.Job;
import java.util.List;

/** The command line of {@code checksum}. */
final class ChecksumCommand extends InputCommand {
  private final Option<List<String>> algorithms =
      syntax.values(
          "-a --algorithm",
          "A,B",
          String.class,
          text -> text,
          "crc32c (default), crc32 or blake3, in many tasks a file; md5, sha1, sha224 to sha512,"
              + " sha3-256, blake2b and others, in one.");

  private final Option<String> list =
      syntax.text("-c --check", "FILE", "Check the files of a list, as sha256sum and b3sum do.");

  ChecksumCommand() {
    super(
        "Compute checksums, or check a list of them.",
        "bytemill checksum disk.img",
        "bytemill checksum -a blake3,crc32c --format csv dumps/",
        "bytemill checksum -a sha256 dumps/ > SHA256SUMS",
        "bytemill checksum --check SHA256SUMS");
  }

  @Override
  Job job() {
    return new ChecksumJob(algorithms.or(List.of()), list.get(), names());
  }
}
