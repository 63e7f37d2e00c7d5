package dev.bytemill.job;

import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.transfer.CopyTasks;
import dev.bytemill.job.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * How a job writes bytes.
 *
 * @param at the offset for writing in place; null to replace the target
 */
public record WriteSpec(@Nullable Long at, boolean verify) {
  CopyTasks tasks(JobContext context) {
    return new CopyTasks(context.scans(), context.summary(), context.messages(), verify);
  }

  Transfer to(JobContext context, String target) {
    context.inputs().neverSkip();
    return new Transfer(context, tasks(context), target, at);
  }
}
