package dev.bytemill.cli.command;

import dev.bytemill.job.ChecksumJob;
import dev.bytemill.job.runner.Job;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "checksum",
    header = "Compute checksums, or check a list of them.",
    footer = {
      "  bytemill checksum disk.img",
      "  bytemill checksum -a blake3,crc32c --format csv dumps/",
      "  bytemill checksum -a sha256 dumps/ > SHA256SUMS",
      "  bytemill checksum --check SHA256SUMS"
    })
final class ChecksumCommand extends InputCommand {
  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "A,B",
      split = ",",
      description =
          "crc32c (default), crc32 or blake3, in many tasks a file; md5, sha1, sha224 to sha512,"
              + " sha3-256, blake2b and others, in one.")
  List<String> algorithms = new ArrayList<>();

  @Option(
      names = {"-c", "--check"},
      paramLabel = "FILE",
      description = "Check the files of a list, as sha256sum and b3sum do.")
  @Nullable String list;

  @Override
  Job job() {
    return new ChecksumJob(algorithms, list, names);
  }
}
