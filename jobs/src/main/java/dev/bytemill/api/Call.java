package dev.bytemill.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.cli.Cli;
import dev.bytemill.engine.spark.Platform;
import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.job.runner.Caller;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.job.runner.RunSpec;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outcome;
import dev.bytemill.output.OutputSpec;
import dev.bytemill.output.Terminal;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run for a program: it calls the program back, and turns the outcome into a report. */
final class Call implements Caller {
  /** Stands for standard output where a caller takes only objects. */
  static final OutputStream NO_BYTES =
      new OutputStream() {
        @Override
        public void write(int b) {
          throw Failure.usage(
              "this writes bytes, not rows; name a target file, or use run(OutputStream, ...)");
        }
      };

  private final Bytemill.ProgressListener listener;
  private final @Nullable Consumer<Map<String, @Nullable Object>> rows;
  private final PrintStream errors = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
  private Map<String, @Nullable Object> summary = Map.of();

  /** Throws again what the program's own code threw; null if it has thrown nothing. */
  private @Nullable Runnable rethrow;

  /** What lies behind a failure in this JVM, such as the exception of a kernel. */
  private @Nullable Throwable cause;

  Call(Bytemill.ProgressListener listener, @Nullable Consumer<Map<String, @Nullable Object>> rows) {
    this.listener = listener;
    this.rows = rows == null ? null : row -> back(() -> rows.accept(row));
  }

  /** Runs the program's own code. What that throws cancels the job, and is kept for the program. */
  void back(Runnable code) {
    if (rethrow != null) {
      return;
    }
    try {
      code.run();
    } catch (Throwable e) {
      rethrow =
          () -> {
            throw e;
          };
      throw new CancellationException();
    }
  }

  @Override
  public @Nullable Consumer<Map<String, @Nullable Object>> rows() {
    return rows;
  }

  @Override
  public void progress(long done, long total) {
    back(() -> listener.progress(done, total));
  }

  @Override
  public void summary(Map<String, @Nullable Object> values) {
    summary = values;
  }

  Report run(Platform platform, List<String> arguments, OutputStream results) {
    return report(Cli.execute(arguments, environment(platform, results)));
  }

  Report run(Platform platform, RunSpec how, Request<?> request, OutputSpec out) {
    return run(platform, how, request.command(), "", request.input(), out, request::job);
  }

  /** {@code key} says what decides the output besides the job; an empty one means the job. */
  Report run(
      Platform platform,
      RunSpec how,
      String command,
      String key,
      InputSpec in,
      OutputSpec out,
      Supplier<Job> job) {
    List<String> settings = new ArrayList<>();
    how.conf().forEach((name, value) -> settings.add(name + "=" + value));
    Attempt<Job> made = Attempt.of(job);
    String rerunKey =
        Arrays.asList(
                key.isEmpty() && made.failure() == null ? made.get() : key,
                in,
                out.format(),
                out.output(),
                out.directory(),
                System.getProperty("user.dir"))
            .toString();
    return report(
        new JobRunner(
                command,
                rerunKey,
                how,
                in,
                out,
                environment(platform, NO_BYTES),
                new Messages(errors, settings))
            .execute(
                context -> {
                  try {
                    made.get().run(context);
                  } catch (Failure e) {
                    cause = e.getCause();
                    throw e;
                  }
                }));
  }

  private Environment environment(Platform platform, OutputStream results) {
    return new Environment(results, errors, Terminal.NONE, platform, cancel -> {}, this);
  }

  private Report report(Outcome outcome) {
    if (rethrow != null) {
      rethrow.run();
    } else if (outcome.error() != null) {
      throw new BytemillException(outcome.error(), outcome.exitCode(), cause);
    }
    List<?> warnings = (List<?>) requireNonNull(summary.get("warnings"));
    return new Report(outcome.exitCode(), warnings.stream().map(String::valueOf).toList(), summary);
  }
}
