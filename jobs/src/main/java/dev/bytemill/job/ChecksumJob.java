package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.image.Disk;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.runner.ListedScan;
import dev.bytemill.kernel.checksum.Algorithm;
import dev.bytemill.kernel.checksum.ChecksumKernel;
import dev.bytemill.kernel.checksum.ChecksumList;
import dev.bytemill.output.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes and checks checksums. */
public record ChecksumJob(List<String> algorithms, @Nullable String list, List<String> names)
    implements Job {

  public ChecksumJob {
    if (list != null && !names.isEmpty()) {
      throw Failure.usage("give either inputs or --check FILE");
    }
  }

  @Override
  public void run(JobContext context) {
    List<Algorithm> chosen = algorithms.stream().map(Algorithm::parse).distinct().toList();

    if (list != null) {
      TextFile.NameList text = context.inputs().textFiles().linesWithFileNames(list);
      List<Algorithm> allowed = chosen.isEmpty() ? Algorithm.UNTAGGED : chosen;
      ChecksumList parser =
          new ChecksumList(list, allowed, !text.nulEnded(), context.messages()::warn);
      new ChecksumCheck(context, list, parser.parse(text.lines())).run();
      return;
    }
    ChecksumKernel kernel =
        new ChecksumKernel(chosen.isEmpty() ? List.of(Algorithm.CRC32C) : chosen);
    ListedScan<ChecksumKernel.Sums> scan = context.list(names, kernel);
    Table table =
        context.outputs().table(Column.PATH, Column.text("algorithm"), Column.text("checksum"));
    scan.reduce(
        (input, sums) -> {
          compareStored(context, kernel, input, sums);
          write(table, kernel, input, sums);
        });
  }

  /** An E01 image stores digests of its whole disk. */
  private static void compareStored(
      JobContext context, ChecksumKernel kernel, Input input, ChecksumKernel.Sums sums) {
    for (Algorithm algorithm :
        input.length() == input.content().size() ? kernel.algorithms() : List.<Algorithm>of()) {
      String stored = Disk.storedDigests(input.content()).get(algorithm.toString());
      if (stored != null && !stored.equals(kernel.checksum(sums, algorithm))) {
        context.summary().mismatch(true);
        context
            .messages()
            .warn(
                "%s: verification failed: the image stores the %s %s, which is not that of its disk"
                    .formatted(input.name(), algorithm, stored));
      }
    }
  }

  private static void write(
      Table table, ChecksumKernel kernel, Input input, ChecksumKernel.Sums sums) {
    boolean tagged = kernel.algorithms().size() > 1;
    for (Algorithm algorithm : kernel.algorithms()) {
      String checksum = kernel.checksum(sums, algorithm);
      if (table.isText()) {
        table.text().exactLine(ChecksumList.line(input.name(), algorithm, checksum, tagged));
      } else {
        table.row(() -> "", input.path(), algorithm.toString(), checksum);
      }
    }
  }
}
