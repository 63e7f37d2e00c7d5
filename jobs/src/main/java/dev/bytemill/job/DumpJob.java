package dev.bytemill.job;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.kernel.dump.DumpKernel;
import dev.bytemill.output.ResultStream;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Shows bytes in hex. */
@Command(
    name = "dump",
    header = "Show bytes in hex, as xxd does.",
    footer = {
      "  bytemill dump --offset 5G --length 256 disk.img",
      "  bytemill dump --region partition2 disk.img | less"
    })
public final class DumpJob extends Job {
  @Parameters(paramLabel = "INPUT", arity = "1..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  @Override
  void run(JobRunner run) {
    if (outputOptions.format(RowFormat.TEXT) != RowFormat.TEXT
        || (outputOptions.redirected() && outputOptions.file() == null)) {
      throw Failure.usage(
          "dump writes only one text; for rows of hex, use records --record-length 16"
              + " --with-position");
    }
    List<Input> inputs = run.inputs().list(names);
    ResultStream out = run.outputs().results();
    run.scans().preferDirect();
    run.scans().stream(
        inputs,
        new DumpKernel(),
        ReusePolicy.under(""),
        index -> {
          if (inputs.size() > 1) {
            out.line("==> " + inputs.get(index).name() + " <==");
          }
          return pieces -> {
            pieces.forEach(piece -> out.write(piece, 0, piece.length));
            return true;
          };
        });
  }
}
