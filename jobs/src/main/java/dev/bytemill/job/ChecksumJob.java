package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.kernel.checksum.Algorithm;
import dev.bytemill.kernel.checksum.ChecksumKernel;
import dev.bytemill.kernel.checksum.ChecksumList;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes and checks checksums. */
@Command(
    name = "checksum",
    header = "Work out checksums, or check a list of them.",
    footer = {
      "  bytemill checksum disk.img",
      "  bytemill checksum -a blake3,crc32c --format csv dumps/",
      "  bytemill checksum -a sha256 dumps/ > SHA256SUMS",
      "  bytemill checksum --check SHA256SUMS"
    })
public final class ChecksumJob extends Job {
  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "A,B",
      split = ",",
      description =
          "crc32c (default), crc32 or blake3, in many tasks a file; sha256, sha1 or md5, in one.")
  List<String> algorithms = new ArrayList<>();

  @Option(
      names = {"-c", "--check"},
      paramLabel = "FILE",
      description = "Check the files of a list, as sha256sum and b3sum do.")
  @Nullable String list;

  @Parameters(paramLabel = "INPUT", arity = "0..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  @Override
  void run(JobRunner run) {
    List<Algorithm> chosen = algorithms.stream().map(Algorithm::parse).distinct().toList();
    if ((list == null) == names.isEmpty()) {
      throw Failure.usage("give either inputs or --check FILE");
    }
    if (list != null) {
      new ChecksumCheck(
              run,
              list,
              ChecksumList.parse(
                  list,
                  run.inputs().textFiles().linesWithFileNames(list),
                  chosen.isEmpty() ? List.of(Algorithm.values()) : chosen))
          .run();
      return;
    }
    ChecksumKernel kernel =
        new ChecksumKernel(chosen.isEmpty() ? List.of(Algorithm.CRC32C) : chosen);
    List<Input> inputs = run.inputs().list(names);
    Table table =
        run.outputs().table(Column.PATH, Column.text("algorithm"), Column.text("checksum"));
    run.scans()
        .reduce(
            inputs,
            kernel,
            (input, sums) -> {
              for (Algorithm algorithm : kernel.algorithms()) {
                String checksum = kernel.checksum(sums, algorithm);
                if (table.isText()) {
                  table
                      .text()
                      .exactLine(
                          ChecksumList.line(input.name(), algorithm, checksum, chosen.size() > 1));
                } else {
                  table.row(() -> "", input.path(), algorithm.toString(), checksum);
                }
              }
            });
  }
}
