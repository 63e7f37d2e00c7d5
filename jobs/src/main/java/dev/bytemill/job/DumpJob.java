package dev.bytemill.job;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.dump.DumpKernel;
import dev.bytemill.output.ResultStream;
import java.util.List;

/** Shows bytes in hex. */
public record DumpJob(List<String> names) implements Job {

  @Override
  public void run(JobContext context) {
    if (context.outputs().options().format(RowFormat.TEXT) != RowFormat.TEXT
        || (context.outputs().options().redirected()
            && context.outputs().options().file() == null)) {
      throw Failure.usage(
          "dump writes only one text; for rows of hex, use records --record-length 16"
              + " --with-position");
    }
    List<Input> inputs = context.inputs().list(names);
    ResultStream out = context.outputs().results();
    context.scans().engines().preferDirect();
    context.scans().stream(
        inputs,
        new DumpKernel(),
        index -> {
          if (inputs.size() > 1) {
            out.line("==> " + inputs.get(index).name() + " <==");
          }
          return ResultSink.each(out::write);
        });
  }
}
