package dev.bytemill.output;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.spark.DeployMode;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.publish.OutputFile;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.guard.Target;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A run's results and the files that it writes in order. They are published only if it succeeds.
 */
public final class Outputs {
  private final OutputSpec options;
  private final ResultStream standardOutput;
  private final @Nullable Consumer<Map<String, @Nullable Object>> rows;
  private final Terminal terminal;
  private final Messages messages;
  private final Publisher publisher;
  private final @Nullable String resumeKey;
  private final Consumer<AutoCloseable> closeAtEnd;
  private @Nullable Target target;
  private @Nullable Target directory;
  private @Nullable RowFiles rowFiles;
  private final List<OutputFile> files = new ArrayList<>();
  private final List<LongSupplier> guarded = new ArrayList<>();
  private @Nullable ResultStream results;
  private @Nullable String unwrittenFile;

  /** If there is one, {@code rows} takes those that would go to standard output. */
  public Outputs(
      OutputSpec options,
      OutputStream results,
      @Nullable Consumer<Map<String, @Nullable Object>> rows,
      Terminal terminal,
      Messages messages,
      Publisher publisher,
      @Nullable String resumeKey,
      Consumer<AutoCloseable> closeAtEnd) {
    this.resumeKey = resumeKey;
    this.closeAtEnd = closeAtEnd;
    this.options = options;
    this.rows = rows;
    this.standardOutput = new ResultStream("standard output", results, messages, terminal.screen());
    this.terminal = terminal;
    this.messages = messages;
    this.publisher = publisher;
  }

  /** Declares the file of {@code --output} or the directory of {@code --output-dir}. */
  public void declare() {
    String file = options.file();
    if (file != null && options.directory() != null) {
      throw Failure.usage("--output-dir does not go with --output; leave one out");
    } else if (file != null) {
      target = publisher.target(file);
      publisher.checkReplaceable(target);
    } else if (options.directory() != null) {
      directory = publisher.target(options.directory());
    }
  }

  /**
   * For a command that has no rows, {@code --output} is a mistake that would otherwise pass unseen.
   */
  public void requireNoRows(String command) {
    if (options.redirected()) {
      throw Failure.usage(
          command + " has no rows for --output or --output-dir; its last argument is the target");
    }
  }

  /** The target of {@code --output-dir}, if there is one. */
  public @Nullable Target directory() {
    return directory;
  }

  public OutputSpec options() {
    return options;
  }

  public ResultStream results() {
    if (results == null) {
      Target file = target;
      if (file == null && DeployMode.inCluster()) {
        messages.warn("in cluster deploy mode the results stay in the driver's log; use --output");
      }
      results = file == null ? standardOutput() : file(file);
    }
    return results;
  }

  public ResultStream standardOutput() {
    if (terminal.piped()) {
      messages.hideProgress();
    }
    return standardOutput;
  }

  /** The colours for results that are text. */
  public Colors colors() {
    boolean on =
        switch (options.color()) {
          case ALWAYS -> true;
          case NEVER -> false;
          case AUTO -> terminal.colored() && !options.redirected();
        };
    return on ? Colors.RIPGREP : Colors.NONE;
  }

  /** Opens a file. The caller flushes it. */
  public ResultStream file(Target target) {
    return new ResultStream(target.name(), stream(target), messages, false);
  }

  public OutputStream stream(Target target) {
    OutputFile file = publisher.open(target);
    files.add(file);
    unwrittenFile = target.isStream() ? unwrittenFile : target.name();
    return file;
  }

  /** The format of the rows, with a warning if the name of the output says another. */
  private RowFormat format(RowFormat fallback) {
    RowFormat format = options.format(fallback);
    String file = options.file();
    RowFormat promised = file == null ? null : RowFormat.ofSuffix(file);
    if (promised != null && promised != format) {
      messages.warn(
          "%s: its name says %s, but it is written as %s; use --format %s or another name"
              .formatted(file, promised, format, promised));
    }
    return format;
  }

  /** Whether a table is made of files, so that tasks may write its rows. */
  public boolean stagesRows() {
    return directory != null || options.format(RowFormat.TEXT) == RowFormat.PARQUET;
  }

  /** Whether a table that falls back on text will be {@link Table#isText}. */
  public boolean showsText() {
    return !stagesRows()
        && (rows == null || target != null)
        && options.format(RowFormat.TEXT) == RowFormat.TEXT;
  }

  /** Starts the results as rows with these columns. */
  public Table table(List<Column> columns, RowFormat fallback) {
    RowFormat format = format(fallback);
    if (stagesRows()) {
      return files(columns, format);
    } else if (rows != null && target == null) {
      return new RowValues(columns, rows);
    }
    RowLines table = new RowLines(results(), format, columns, options.csvVerbatim());
    guarded.add(table::guarded);
    return table;
  }

  public Table table(Column... columns) {
    return table(List.of(columns), RowFormat.TEXT);
  }

  private RowFiles files(List<Column> columns, RowFormat format) {
    try {
      if (directory != null) {
        rowFiles =
            RowFiles.inDirectory(
                directory, columns, format, options.csvVerbatim(), publisher, resumeKey);
      } else if (target != null) {
        rowFiles = RowFiles.asParquet(target, stream(target), columns, publisher, resumeKey);
      } else {
        throw Failure.usage("Parquet is not text; add --output FILE or --output-dir DIR");
      }
    } catch (IOException e) {
      throw Failure.writing(requireNonNull(directory != null ? directory : target).name(), e);
    }
    guarded.add(rowFiles::guarded);
    closeAtEnd.accept(rowFiles);
    return rowFiles;
  }

  /** The name of a file that waits for the commit at the end of the run, if there is one. */
  public @Nullable String unwrittenFile() {
    return unwrittenFile;
  }

  public void flush() {
    if (results != null) {
      results.flush();
    }
  }

  /** After a failure, rows that came before it still reach standard output. */
  public void flushWhatCan() {
    try {
      if (options.file() == null) {
        flush();
      }
    } catch (Failure | ClosedPipe e) {
      return; // The first failure is the one to report.
    }
  }

  public void commit() {
    publisher.check();
    flush();

    long count = guarded.stream().mapToLong(LongSupplier::getAsLong).sum();
    if (count > 0) {
      messages.warn(
          count
              + " text field(s) got a leading apostrophe, so that a spreadsheet does not run them"
              + " as formulas; --csv-verbatim turns this off");
    }
    if (rowFiles != null) {
      rowFiles.commit();
    }
    files.forEach(OutputFile::commit);
    publisher.completed();
  }
}
