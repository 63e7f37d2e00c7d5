package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.ranged.GrowingFile;
import dev.bytemill.io.publish.ranged.LocalOutput;
import dev.bytemill.io.publish.ranged.StreamOutput;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.copy.CopyContent;
import dev.bytemill.kernel.copy.CopyKernel;
import dev.bytemill.output.OutputSpec;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.ResultStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Writes one input to one target: staged, in place, or down a pipe. */
public final class Transfer {
  private final Outputs outputs;
  private final Publisher publisher;
  private final CheckpointDirectory checkpoints;
  private final CopyTasks tasks;
  private final String name;
  private final @Nullable Long at;
  private final @Nullable Target target;

  /** Checks the target, before any work is done; {@code at} is the offset for writing in place. */
  public Transfer(JobContext context, CopyTasks tasks, String name, @Nullable Long at) {
    this.outputs = context.outputs();
    this.publisher = context.publisher();
    this.checkpoints = context.checkpoints();
    this.tasks = tasks;
    this.name = name;
    this.at = at;
    this.target = OutputSpec.isStandardOutput(name) ? null : publisher.target(name);

    if (target == null || isStream(target)) {
      if (at != null || tasks.verify()) {
        throw Failure.usage(name + ": a pipe allows neither --at nor --verify; write to a file");
      }
    } else if (at != null && (target.existing() == null || !target.location().isLocal())) {
      throw Failure.output(
          name
              + ": --at writes into a local file or device that exists; "
              + (target.location().isLocal()
                  ? "make it first, as with generate"
                  : "copy it here first"));
    }
  }

  private boolean isStream(Target file) {
    return at == null ? file.isStream() : file.is(FileEntry.Type.PIPE);
  }

  /**
   * Refuses a target that is an input or may not be replaced. Call it once the inputs are listed.
   */
  public void checkTarget() {
    publisher.check();
    if (target != null && !(at != null && target.is(FileEntry.Type.FILE))) {
      publisher.checkReplaceable(target);
    }
  }

  /** Whether the bytes go where the results would. */
  public boolean takesStandardOutput() {
    return target == null;
  }

  /** The bytes that a device has from where writing starts; empty for any other target. */
  public OptionalLong room() {
    FileEntry device = target == null ? null : target.existing();
    return device == null || device.type() != FileEntry.Type.DEVICE
        ? OptionalLong.empty()
        : OptionalLong.of(Math.max(0, device.size() - (at == null ? 0 : at)));
  }

  public void write(Input source, Attributes attributes) {
    checkTarget();
    try {
      if (target == null || isStream(target)) {
        ResultStream out = target == null ? outputs.standardOutput() : outputs.file(target);
        tasks.write(
            List.of(CopyContent.of(source, name, new StreamOutput(out.unbuffered()))),
            0,
            ReusePolicy.under(name));
      } else if (at != null || target.is(FileEntry.Type.DEVICE)) {
        inPlace(source, target, at == null ? 0 : at);
      } else {
        Staging staging = publisher.stage(target, "", checkpoints.resumeKey());
        StagedFiles files = new StagedFiles(publisher, tasks, staging, any -> null);
        List<StagedFiles.Ready> ready =
            files.write(List.of(new CopyItem(source, target, attributes)));
        ready.get(0).file().moveTo(null);
        files.commit(publisher.begin(target), ready, sidecar -> false);
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Adds an input to the end of the target, or makes the target if it is missing. */
  public void append(Input source) {
    refuseCheckpoint();
    if (target == null
        || target.isStream()
        || (target.existing() == null && !target.location().isLocal())) {
      write(source, Attributes.NONE);
      return;
    }
    publisher.check();
    if (!target.location().isLocal()
        || name.endsWith("/")
        || (target.existing() != null && !target.is(FileEntry.Type.FILE))) {
      throw Failure.output(name + ": --append needs a local file; use --join to make a new one");
    }
    try {
      Append append = Append.open(target, source, publisher, tasks.messages()::warn);
      grow(source, target, append.file(), append::readBack);
      // A commit of no steps still waits for a signal, and checks that the run may succeed.
      publisher.run(publisher.begin(target));
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Writes endless content in place until the disk or device is full, and returns the bytes. */
  public long fill(Input source) {
    refuseCheckpoint();
    if (target == null || target.isStream() || !target.location().isLocal()) {
      throw Failure.usage(name + ": only a local disk or a device can be filled; give a size");
    }
    checkTarget();
    try {
      if (at != null && at > requireNonNull(target.existing()).size()) {
        throw Failure.pastEnd(name, at, requireNonNull(target.existing()).size());
      }
      GrowingFile file = GrowingFile.filling(target, at);
      return grow(source, target, file, () -> readBack(target, file.base(), file.written()));
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  private void refuseCheckpoint() {
    if (checkpoints.resumeKey() != null) {
      throw Failure.usage(
          name + ": it grows in place, which --checkpoint cannot resume; leave that out");
    }
  }

  private interface ReadBack {
    CopyKernel.Copied get() throws IOException;
  }

  private long grow(Input source, Target into, GrowingFile file, ReadBack stored)
      throws IOException {

    into.removeSidecar();
    CopyTasks.Result offered =
        requireNonNull(
            tasks
                .write(List.of(CopyContent.of(source, name, file)), 0, ReusePolicy.under(name))[0]);
    tasks.summary().add("bytes_written", file.written() - offered.copied().bytes());
    Failure mismatch =
        !tasks.verify()
            ? null
            : CopyTasks.mismatch(
                name, stored.get(), new CopyKernel.Copied(file.written(), file.crc(), List.of()));
    if (mismatch != null) {
      throw mismatch;
    }
    if (into.existing() == null) {
      Stores.LOCAL.sync(into.location().parent());
    }
    return file.written();
  }

  private void inPlace(Input source, Target into, long base) throws IOException {
    long size = requireNonNull(into.existing()).size();
    if (base > size) {
      throw Failure.pastEnd(name, base, size);
    }
    if (source.sized() && source.length() > room().orElse(Long.MAX_VALUE)) {
      throw Failure.output(
          ("%s: %s bytes do not fit in the %s that it has from offset %s; use --length or a larger"
                  + " device")
              .formatted(name, source.length(), size - base, base));
    }
    into.removeSidecar();
    List<Input> routed =
        List.of(CopyContent.of(source, name, new LocalOutput(into.location(), base, false, false)));
    CopyTasks.Result result =
        requireNonNull(tasks.write(routed, 1, ReusePolicy.under(into.location().text()))[0]);
    // Nothing keeps others from a target between two runs, so what an earlier one wrote is checked.
    if (result.reused() > 0) {
      if (mismatch(into, base, result) == null) {
        return;
      }
      tasks
          .messages()
          .warn(
              name
                  + ": it has changed since the checkpoint was made, so all of it is written"
                  + " again");
      tasks.retract(result);
      result = requireNonNull(tasks.write(routed, 1, ReusePolicy.under(PartFile.uniqueName()))[0]);
    }
    Failure mismatch = tasks.verify() ? mismatch(into, base, result) : null;
    if (mismatch != null) {
      throw mismatch;
    }
  }

  private @Nullable Failure mismatch(Target into, long base, CopyTasks.Result result)
      throws IOException {
    return CopyTasks.mismatch(name, readBack(into, base, result.copied().bytes()), result.copied());
  }

  private CopyKernel.Copied readBack(Target into, long base, long bytes) throws IOException {
    Input stored = Input.of(name, FileContent.of(name, into.location(), publisher.stores()));
    Input range = stored.slice(Math.min(base, stored.length()), bytes);
    return tasks.measure(publisher.stores(), List.of(range)).get(0);
  }
}
