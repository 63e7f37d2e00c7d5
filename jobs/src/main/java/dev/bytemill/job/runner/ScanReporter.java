package dev.bytemill.job.runner;

import dev.bytemill.engine.scan.ScanListener;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Progress;
import dev.bytemill.output.Summary;
import org.jspecify.annotations.Nullable;

/**
 * Tells the progress bar, the summary and the user how scans are going.
 *
 * @param beforeWaiting called when the driver is about to wait, so that no output stays in a buffer
 */
record ScanReporter(
    InputResolver resolver,
    Summary summary,
    Messages messages,
    boolean showProgress,
    @Nullable Caller caller,
    Runnable beforeWaiting) {
  /** What a scan's inputs are to the job. */
  enum Role {
    INPUT,
    OWN_OUTPUT,
    EARLIER_OUTPUT
  }

  Progress progress() {
    return new Progress(showProgress, messages);
  }

  ScanListener listener(Progress progress, Role role) {
    return new ScanListener() {
      @Override
      public void reading(long bytes) {
        progress.reading(bytes);
      }

      @Override
      public void delivered(Input input, long bytes, boolean reused) {
        progress.delivered(bytes, reused);
        if (role == Role.INPUT && caller != null) {
          caller.progress(progress.done(), progress.total());
        }
        if (role == Role.INPUT) {
          summary.add(
              reused ? "bytes_reused" : "bytes_read", reused ? bytes : input.content().cost(bytes));
        }
      }

      @Override
      public void partitionDone() {
        summary.add("partitions", role == Role.INPUT ? 1 : 0);
      }

      @Override
      public void idle() {
        beforeWaiting.run();
      }

      @Override
      public void streamEnded(Input input, long end) {
        if (end < input.end()) {
          resolver.endedEarly(input, end);
        }
      }

      @Override
      public void unreadable(Input input, Failure failure) {
        if (role == Role.OWN_OUTPUT) {
          throw failure;
        }
        if (role == Role.INPUT) {
          resolver.brokeOff(input.name(), failure);
        }
      }
    };
  }
}
