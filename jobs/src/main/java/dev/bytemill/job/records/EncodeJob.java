package dev.bytemill.job.records;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Doubts;
import dev.bytemill.format.encode.Numbers;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.numpy.NpyWriter;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.PartDirectory;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.Location;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.encode.CsvHeader;
import dev.bytemill.kernel.encode.Dialect;
import dev.bytemill.kernel.encode.EncodeKernel;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.output.OutputSpec;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.ResultStream;
import dev.bytemill.output.Summary;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV, JSON Lines or Parquet as binary records.
 *
 * @param fromCharset of the sources that have no byte-order mark; null to tell by their bytes
 * @param decimal {@link Numbers#POINT} or {@link Numbers#COMMA}; null to tell by each value
 * @param names the sources, and then the target unless there is an output directory
 */
public record EncodeJob(
    RecordSpec spec,
    @Nullable RowFormat from,
    @Nullable Charset fromCharset,
    boolean noHeader,
    @Nullable Numbers decimal,
    List<String> names)
    implements Job {
  public EncodeJob {
    if (!spec.given()) {
      throw Failure.usage("give --layout, --layout-file, --copybook, --c-header or --dtype");
    } else if (from == RowFormat.TEXT) {
      throw Failure.usage(
          "--from text: rows for people cannot be read back; give csv, jsonl or parquet");
    } else if (from == RowFormat.PARQUET && fromCharset != null) {
      throw Failure.usage("--from-charset: the text of Parquet is always UTF-8; leave it out");
    }
  }

  /** Neighbouring sources whose rows have one form. */
  private record Batch(Dialect dialect, List<Input> inputs) {}

  @Override
  public void run(JobContext context) {
    Outputs outputs = context.outputs();
    Target directory = outputs.directory();
    if (outputs.options().file() != null || (directory == null && names.isEmpty())) {
      throw Failure.usage("give the sources and then the target, or --output-dir");
    }
    String name = directory != null ? directory.name() : names.get(names.size() - 1);
    Target file =
        directory != null || OutputSpec.isStandardOutput(name)
            ? null
            : context.publisher().target(name);
    Decoding records = spec.decoding(spec.layout(context.inputs().textFiles(), () -> null));
    boolean npy = file != null && name.endsWith(".npy");
    if (npy && !records.framing().isFixed()) {
      throw Failure.usage(name + ": a .npy file has records of one length; leave out --framing");
    }
    context.inputs().neverSkip();
    List<Input> sources =
        context.inputs().list(directory != null ? names : names.subList(0, names.size() - 1));
    if (sources.isEmpty()) {
      throw Failure.data(
          names.get(0) + ": there is no file to encode; check the names and --include");
    }
    ResultStream out =
        directory != null ? null : file == null ? outputs.standardOutput() : outputs.file(file);
    if (spec.header() + spec.footer() > 0) {
      context
          .messages()
          .warn(
              (spec.header() + spec.footer())
                  + " byte(s) of --header and --footer are not in the rows, and are not written;"
                  + " add them with copy --join");
    }
    List<Batch> batches = batches(sources, records.layout(), context);
    if (out == null) {
      toDirectory(requireNonNull(directory), batches, records, context);
      return;
    }
    if (npy) {
      long[] count = new long[1];
      for (Batch batch : batches) {
        context
            .scans()
            .survey(
                batch.inputs,
                kernel(records, batch.dialect, name, null, true),
                index -> rows -> (count[0] += rows.rows()) >= 0);
      }
      out.buffer().add(NpyWriter.header(records.layout(), count[0]));
    }
    encode(
        batches,
        dialect -> kernel(records, dialect, name, null, false),
        ReusePolicy.under(""),
        context,
        rows -> out.write(rows.text()));
    out.flush();
  }

  private List<Batch> batches(List<Input> sources, Layout layout, JobContext context) {
    TextSources texts = new TextSources(context.publisher(), context.scans().engines());
    boolean verbatim = context.outputs().options().csvVerbatim();
    List<Batch> batches = new ArrayList<>();
    for (Input source : sources) {
      TextSources.Text text = texts.open(source, from, fromCharset);
      Dialect dialect =
          text.format() == RowFormat.CSV && !noHeader
              ? CsvHeader.find(
                  text.input(), layout, verbatim, context.stores(), context.messages()::warn)
              : new Dialect(
                  switch (text.format()) {
                    case PARQUET -> Dialect.TYPED_JSON;
                    case JSONL -> Dialect.JSON;
                    default -> Dialect.SPACES;
                  },
                  List.of(),
                  0,
                  verbatim);
      if (batches.isEmpty() || !batches.get(batches.size() - 1).dialect.equals(dialect)) {
        batches.add(new Batch(dialect, new ArrayList<>()));
      }
      batches.get(batches.size() - 1).inputs.add(text.input());
    }
    batches.replaceAll(
        batch ->
            new Batch(
                batch.dialect,
                RecordIndexes.add(batch.inputs, batch.dialect.rows(layout), context)));
    return batches;
  }

  private EncodeKernel kernel(
      Decoding records,
      Dialect dialect,
      String name,
      @Nullable Location folder,
      boolean countOnly) {
    Numbers numbers =
        decimal != null ? decimal : dialect.separator() == ';' ? Numbers.AUTO_EITHER : Numbers.AUTO;
    return new EncodeKernel(
        spec.encoding(records).with(numbers), records.framing(), dialect, name, folder, countOnly);
  }

  private void toDirectory(
      Target target, List<Batch> batches, Decoding records, JobContext context) {
    try {
      PartDirectory directory =
          new PartDirectory(target, context.publisher(), context.checkpoints().resumeKey());
      List<String> parts = new ArrayList<>();
      encode(
          batches,
          dialect -> kernel(records, dialect, target.name(), directory.parts().folder(), false),
          context.scans().ifIntact(directory.parts(), DecodedRows::parts),
          context,
          rows -> parts.addAll(rows.parts()));
      directory.commit(parts, "bin");
    } catch (IOException e) {
      throw Failure.writing(target.name(), e);
    }
  }

  private static void encode(
      List<Batch> batches,
      Function<Dialect, EncodeKernel> kernels,
      ReusePolicy<DecodedRows> reuse,
      JobContext context,
      Consumer<DecodedRows> encoded) {
    Summary summary = context.summary();
    summary.add("records", 0);
    Doubts doubts = new Doubts();
    ResultSink<DecodedRows> sink =
        rows -> {
          encoded.accept(rows);
          summary.add("records", rows.rows());
          summary.add("empty_rows", rows.nulls());
          if (rows.more().length > 0) {
            doubts.addAll(rows.more());
          }
          return true;
        };
    for (Batch batch : batches) {
      context.scans().stream(
          batch.inputs,
          kernels.apply(batch.dialect),
          batches.size() > 1 ? reuse.ofSomeInputs() : reuse,
          index -> sink);
    }
    doubts.warn(context.messages()::warn);
    long empty = summary.add("empty_rows", 0);
    if (empty > 0) {
      context
          .messages()
          .warn(
              empty
                  + " row(s) of nothing but separators were skipped; to keep one, write \"\" as its"
                  + " first value");
    }
  }
}
