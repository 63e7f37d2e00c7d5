package dev.bytemill.run;

import dev.bytemill.failure.Failure;
import dev.bytemill.rows.RowFormat;
import dev.bytemill.spark.Submission;
import dev.bytemill.write.OutputFile;
import dev.bytemill.write.Publisher;
import dev.bytemill.write.Target;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A run's results and the files that it writes in order. They are published only if it succeeds.
 */
public final class Outputs {
  private final OutputOptions options;
  private final Environment environment;
  private final Messages messages;
  private final Publisher publisher;
  private @Nullable Target target;
  private final List<OutputFile> files = new ArrayList<>();
  private final List<LongSupplier> guarded = new ArrayList<>();
  private @Nullable Results results;
  private @Nullable String unwrittenFile;

  Outputs(OutputOptions options, Environment environment, Messages messages, Publisher publisher) {
    this.options = options;
    this.environment = environment;
    this.messages = messages;
    this.publisher = publisher;
  }

  /** The file of {@code --output}, or null for standard output. */
  public @Nullable Target target() {
    String file = options.file();
    if (target == null && file != null) {
      target = publisher.target(file);
      target.checkReplaceable(options.overwrite);
    }
    return target;
  }

  public OutputOptions options() {
    return options;
  }

  public Results results() {
    if (results == null) {
      Target file = target();
      if (file == null && Submission.inCluster()) {
        messages.warn("in cluster deploy mode the results stay in the driver's log; use --output");
      }
      results = file == null ? standardOutput() : file(file);
    }
    return results;
  }

  public Results standardOutput() {
    return new Results(
        "standard output", environment.results(), messages, environment.resultsOnScreen());
  }

  /** Opens a file. The caller flushes it. */
  public Results file(Target target) {
    return new Results(target.name(), stream(target), messages, false);
  }

  public OutputStream stream(Target target) {
    OutputFile file = publisher.open(target);
    files.add(file);
    unwrittenFile = target.isStream() ? unwrittenFile : target.name();
    return file.stream();
  }

  /** The format of the rows, with a warning if the name of the output says another. */
  public RowFormat format(RowFormat fallback) {
    RowFormat format = options.format(fallback);
    String file = options.file();
    RowFormat promised = file == null ? null : RowFormat.ofSuffix(file);
    if (promised != null && promised != format) {
      messages.warn(
          file
              + ": its name says "
              + promised
              + ", but it is written as "
              + format
              + "; use --format "
              + promised
              + " or another name");
    }
    return format;
  }

  /** Starts the results as rows with these keys. */
  public Table table(List<String> keys, RowFormat fallback) {
    RowFormat format = format(fallback);
    if (format == RowFormat.PARQUET) {
      throw Failure.usage(
          "only the rows of records can be written as parquet; use text, csv or jsonl");
    }
    Table table = new Table(results(), format, keys, options.csvVerbatim);
    countGuarded(table::guarded);
    return table;
  }

  public Table table(String... keys) {
    return table(List.of(keys), RowFormat.TEXT);
  }

  /** Adds to the number of CSV texts that got an apostrophe. */
  public void countGuarded(LongSupplier count) {
    guarded.add(count);
  }

  /** The name of a file that waits for the commit at the end of the run, if there is one. */
  @Nullable String unwrittenFile() {
    return unwrittenFile;
  }

  void flush() {
    if (results != null) {
      results.flush();
    }
  }

  /** After a failure, rows that came before it still reach standard output. */
  void flushWhatCan() {
    try {
      if (options.file() == null) {
        flush();
      }
    } catch (Failure | ClosedPipe e) {
      return; // The first failure is the one to report.
    }
  }

  void commit() {
    flush();
    publisher.commit("the results", () -> files.forEach(OutputFile::commit));
    publisher.releaseStaging();
    long count = guarded.stream().mapToLong(LongSupplier::getAsLong).sum();
    if (count > 0) {
      messages.warn(
          count
              + " text field(s) got a leading apostrophe, so that a spreadsheet does not run them"
              + " as formulas; --csv-verbatim turns this off");
    }
  }
}
