package dev.bytemill.job.runner;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.store.Stores;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.Summary;

/** The parts of a run that a job and its helpers work with. */
public record JobContext(
    InputResolver inputs,
    Outputs outputs,
    ScanRunner scans,
    Publisher publisher,
    CheckpointDirectory checkpoints,
    Summary summary,
    Messages messages) {
  public Stores stores() {
    return publisher.stores();
  }
}
