package dev.bytemill.job.runner;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.Summary;
import java.util.List;

/** The parts of a run that a job and its helpers work with. */
public record JobContext(
    InputResolver inputs,
    Outputs outputs,
    ScanRunner scans,
    Publisher publisher,
    CheckpointDirectory checkpoints,
    Summary summary,
    Messages messages) {
  /** Lists the inputs of a kernel as {@link InputResolver#list} does, and reads meanwhile. */
  public <P> ListedScan<P> list(List<String> names, Kernel<P> kernel) {
    // A checkpoint is opened for the whole list, and tasks that write rows need the checks first.
    ListedScan<P> scan =
        new ListedScan<>(
            scans,
            kernel,
            scans.options().checkpoint() == null
                && !outputs.stagesRows()
                && scans.engines().mayStartDuring(names));
    inputs.list(names, scan::add);
    return scan;
  }

  /** The same for {@link InputResolver#listContent}. */
  public <P> ListedScan<P> listContent(List<String> names, Kernel<P> kernel) {
    ListedScan<P> scan = list(names, kernel);
    inputs.warnOfContainers(scan.inputs());
    return scan;
  }

  public Stores stores() {
    return publisher.stores();
  }
}
