package dev.bytemill.job.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.engine.Engine;
import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.JsonWriter;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.output.ClosedPipe;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outcome;
import dev.bytemill.output.OutputSpec;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.ResultStream;
import dev.bytemill.output.Summary;
import dev.bytemill.output.SummaryFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one job: wires its parts together, commits its output, and tidies up however it ends. */
public final class JobRunner {
  private final RunSpec options;
  private final Messages messages;
  private final Summary summary;
  private final Resources resources = new Resources();
  private final Outputs outputs;
  private final EngineChooser engines;
  private final JobContext context;
  private final @Nullable Caller caller;
  private final Publisher publisher;
  private volatile @Nullable SummaryFile summaryFile;

  private @Nullable Outcome ended;

  /** {@code rerunKey} is a text that is equal for a run and its reruns, and for no other. */
  public JobRunner(
      String command,
      String rerunKey,
      RunSpec options,
      InputSpec in,
      OutputSpec out,
      Environment environment,
      Messages messages) {
    SparkSettings settings =
        new SparkSettings(
            "bytemill " + command, options.master(), options.conf(), options.verbose());
    this.options = options;
    this.caller = environment.caller();
    this.messages = messages;
    this.summary = new Summary(command, messages);
    this.engines =
        new EngineChooser(options, environment.platform(), settings, messages, resources);
    this.publisher = new Publisher(engines.stores(), out.overwrite(), rerunKey);
    CheckpointDirectory checkpoints =
        new CheckpointDirectory(
            options.checkpoint(), engines.stores(), messages::warn, resources::add);
    InputResolver inputs =
        new InputResolver(
            in, environment.terminal().input(), engines.stores(), messages, summary, publisher);
    this.outputs =
        new Outputs(
            out,
            environment.results(),
            caller == null ? null : caller.rows(),
            environment.terminal(),
            messages,
            publisher,
            checkpoints.resumeKey(),
            resources::add);
    ScanReporter reporter =
        new ScanReporter(
            inputs,
            summary,
            messages,
            environment.terminal().watched() && !options.quiet(),
            caller,
            outputs::flush);
    this.context =
        new JobContext(
            inputs,
            outputs,
            new ScanRunner(options, engines, checkpoints, reporter, resources),
            publisher,
            checkpoints,
            summary,
            messages);
    if (options.strict()) {
      messages.onWarning(text -> publisher.refuse(strictFailure()));
    }
    environment.onShutdown().accept(cause -> end(cause).exitCode() == 0);
  }

  public Outcome execute(Job job) {
    try {
      if (options.summary() != null && !OutputSpec.isStandardOutput(options.summary())) {
        summaryFile = new SummaryFile(options.summary(), publisher, publisher.stores());
      }
      options.check();
      outputs.declare();
      if (options.checkpoint() != null) {
        publisher.target(options.checkpoint());
        context.checkpoints().lock();
      }
      // Staging folders are given up before the checkpoint that another run may be waiting for.
      resources.add(publisher::dropStaged);
      publisher.require(context.inputs()::checkSomeWasRead);
      job.run(context);
      outputs.commit();
      return end(summary.verdict());
    } catch (ClosedPipe e) {
      String unwritten = outputs.unwrittenFile();
      return end(
          unwritten == null
              ? summary.verdict()
              : Outcome.failure(
                  unwritten
                      + ": it was not written, since the reader of the results closed the pipe;"
                      + " send them to a file or to /dev/null"));
    } catch (Throwable e) {
      outputs.flushWhatCan();
      if (options.verbose()) {
        messages.trace(e);
      }
      return end(Outcome.of(e, messages));
    }
  }

  /** Only the first end counts: a signal and the work itself may both get here. */
  private synchronized Outcome end(Outcome cause) {
    if (ended == null) {
      ended = cause;
      publisher.seal();
      resources.close(problem -> messages.warn("while tidying up: " + Failure.reason(problem)));
      boolean warned = options.strict() && cause.error() == null && !messages.warnings().isEmpty();
      Outcome outcome = warned ? Outcome.of(strictFailure(), messages) : cause;
      outcome = outcome.failed() ? outcome.withRemark(publisher.keptSpace()) : outcome;
      if (outcome.error() != null) {
        messages.error(outcome.error());
      }
      ended = writeSummary(outcome);
      Engine engine = engines.started();
      Map<String, @Nullable Object> values =
          caller == null ? Map.of() : summary.values(ended, engine);
      if (engine != null) {
        engine.close();
      }
      try {
        publisher.end(ended.error() == null);
      } catch (IOException e) {
        ended = failedLate(ended, e);
      }
      if (caller != null) {
        caller.summary(values);
      }
    }
    return ended;
  }

  private Failure strictFailure() {
    return Failure.data("--strict makes a warning an error: " + messages.warnings().get(0));
  }

  private Outcome failedLate(Outcome before, IOException cause) {
    String file = cause instanceof FileSystemException named ? named.getFile() + ": " : "";
    String problem =
        file + "cannot tidy up after the commit: " + Failure.reason(cause) + "; run again";
    if (before.error() != null) {
      messages.warn(problem);
      return before;
    }
    messages.error(problem);
    return writeSummary(Outcome.failure(problem));
  }

  private Outcome writeSummary(Outcome outcome) {
    String name = options.summary();
    if (name == null) {
      return outcome;
    }
    Map<String, @Nullable Object> values = summary.values(outcome, engines.started());
    byte[] json = (JsonWriter.text(values) + "\n").getBytes(UTF_8);
    Consumer<Map<String, @Nullable Object>> rows = caller == null ? null : caller.rows();
    try {
      if (summaryFile != null) {
        summaryFile.write(json, outcome.error() != null);
      } else if (OutputSpec.isStandardOutput(name) && rows != null) {
        rows.accept(values);
      } else if (OutputSpec.isStandardOutput(name)) {
        ResultStream out = outputs.standardOutput();
        out.write(json, 0, json.length);
        out.flush();
      }
      return outcome;
    } catch (ClosedPipe e) {
      return outcome;
    } catch (Failure e) {
      Outcome failed = Outcome.of(e, messages);
      messages.error(String.valueOf(failed.error()));
      return outcome.error() == null ? failed : outcome;
    }
  }
}
