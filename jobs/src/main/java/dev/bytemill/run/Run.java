package dev.bytemill.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.checkpoint.Checkpoints;
import dev.bytemill.engine.Engine;
import dev.bytemill.failure.Failure;
import dev.bytemill.rows.JsonWriter;
import dev.bytemill.source.Input;
import dev.bytemill.spark.SparkSettings;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Stores;
import dev.bytemill.write.OutputFile;
import dev.bytemill.write.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One command from start to end: what it works with, and how it is wound up however it ends. */
public final class Run {
  private final RunOptions options;
  private final Messages messages;
  private final Summary summary;
  private final Resources resources = new Resources();
  private final Stores stores;
  private final Inputs inputs;
  private final Outputs outputs;
  private final Scans scans;
  private final @Nullable Consumer<Map<String, @Nullable Object>> onSummary;
  private final List<Target> targets = new ArrayList<>();
  private @Nullable Target summaryTarget;
  private @Nullable Checkpoints checkpoints;
  private Outcome verdict = Outcome.OK;
  private @Nullable Outcome ended;

  public Run(
      String command,
      RunOptions options,
      InputOptions in,
      OutputOptions out,
      Environment environment,
      Messages messages) {
    SparkSettings settings =
        new SparkSettings("bytemill " + command, options.master, options.conf, options.verbose);
    this.options = options;
    this.onSummary = environment.onSummary();
    this.messages = messages;
    this.summary = new Summary(command);
    this.stores = new Stores(() -> environment.platform().remoteStore(settings));
    this.inputs = new Inputs(in, stores, messages, summary, this::guard);
    this.outputs = new Outputs(out, environment, stores, messages, resources);
    this.scans = new Scans(this, options, environment, settings, resources);
    environment.onSignal().accept(() -> end(Outcome.CANCELLED));
  }

  public Stores stores() {
    return stores;
  }

  public Messages messages() {
    return messages;
  }

  public Summary summary() {
    return summary;
  }

  public Inputs inputs() {
    return inputs;
  }

  public Outputs outputs() {
    return outputs;
  }

  public Scans scans() {
    return scans;
  }

  public Checkpoints checkpoints() {
    if (checkpoints == null) {
      checkpoints = new Checkpoints(options.checkpoint, stores, messages::warn, resources::add);
    }
    return checkpoints;
  }

  /** Has something closed when the run ends, even by a signal. */
  public <T extends AutoCloseable> T manage(T resource) {
    return resources.add(resource);
  }

  /** Sets whether a check has said no; the run then ends with exit code 1. */
  public void mismatch(boolean found) {
    verdict = found ? Outcome.MISMATCH : Outcome.OK;
  }

  /** Names a file that the run will write, and that therefore must not be one of its inputs. */
  public Target willWrite(String name) {
    if (name.equals("-")) {
      throw Failure.usage(
          "a page or a directory cannot go to standard output; give a path in place of -");
    }
    Target target = Target.of(name, stores);
    for (Target other : targets) {
      if (other.location().equals(target.location()) && !target.is(Entry.Type.PIPE)) {
        throw Failure.usage(name + ": it is named for two outputs; give each its own file");
      }
    }
    targets.add(target);
    return target;
  }

  private void guard(Input input) {
    for (Target target : targets) {
      if (target.holds(input.content().file())) {
        throw Failure.usage(
            target.name()
                + ": it is written by this job, but holds the input "
                + input.name()
                + "; put it elsewhere, or --exclude it");
      }
      if (target.isSame(input.content().file())) {
        summaryTarget = target.equals(summaryTarget) ? null : summaryTarget;
        throw Failure.usage(
            target.name()
                + ": it is the same file as the input "
                + input.name()
                + "; write to another name, or --exclude it");
      }
    }
  }

  /** Runs a step that gives output its final name. A signal waits for it, or else prevents it. */
  public synchronized void publish(String name, Step step) {
    if (ended != null) {
      throw new CancellationException();
    }
    try {
      step.run();
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Something that writes. */
  public interface Step {
    void run() throws IOException;
  }

  /** Does the command's work, reports any failure, and releases everything. */
  public Outcome execute(Consumer<Run> work) {
    try {
      if (options.summary != null && !OutputOptions.isStandardOutput(options.summary)) {
        Target target = willWrite(options.summary);
        target.checkReplaceable(!target.is(Entry.Type.DEVICE));
        summaryTarget = target;
      }
      options.check();
      String file = outputs.options().file();
      if (file != null) {
        willWrite(file).checkReplaceable(outputs.options().overwrite);
      }
      if (options.checkpoint != null) {
        willWrite(options.checkpoint);
        checkpoints(); // Takes its turn before anything is listed or written.
      }
      work.accept(this);
      publish("the results", outputs::commit);
      return end(verdict);
    } catch (ClosedPipe e) {
      return end(verdict);
    } catch (RuntimeException | Error e) {
      outputs.flushWhatCan();
      if (options.verbose) {
        messages.trace(e);
      }
      return end(Outcome.of(e, messages));
    }
  }

  /** Only the first end counts: a signal and the work itself may both get here. */
  private synchronized Outcome end(Outcome outcome) {
    if (ended == null) {
      ended = outcome;
      resources.close(problem -> messages.warn("while tidying up: " + Failure.reason(problem)));
      if (outcome.error() != null) {
        messages.error(outcome.error());
      }
      ended = writeSummary(outcome);
      Engine engine = scans.engine();
      if (onSummary != null) {
        onSummary.accept(summary.values(ended, engine));
      }
      if (engine != null) {
        engine.close();
      }
    }
    return ended;
  }

  private Outcome writeSummary(Outcome outcome) {
    String name = options.summary;
    if (name == null) {
      return outcome;
    }
    byte[] json = (JsonWriter.text(summary.values(outcome, scans.engine())) + "\n").getBytes(UTF_8);
    try {
      if (summaryTarget != null) {
        try (OutputFile file = OutputFile.open(summaryTarget, stores, true)) {
          file.stream().write(json);
          file.commit();
        }
      } else if (OutputOptions.isStandardOutput(name)) {
        Results out = outputs.standardOutput();
        out.write(json, 0, json.length);
        out.flush();
      }
      return outcome;
    } catch (ClosedPipe e) {
      return outcome;
    } catch (IOException | Failure e) {
      Outcome failed =
          Outcome.of(e instanceof IOException io ? Failure.writing(name, io) : e, messages);
      messages.error(String.valueOf(failed.error()));
      return outcome.error() == null ? failed : outcome;
    }
  }
}
