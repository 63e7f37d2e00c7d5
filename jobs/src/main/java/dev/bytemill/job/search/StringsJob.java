package dev.bytemill.job.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.Arguments;
import dev.bytemill.job.runner.EngineChooser;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.runner.ListedScan;
import dev.bytemill.kernel.strings.EightBit;
import dev.bytemill.kernel.strings.RunJoiner;
import dev.bytemill.kernel.strings.RunSink;
import dev.bytemill.kernel.strings.StringsEncoder;
import dev.bytemill.kernel.strings.StringsKernel;
import dev.bytemill.output.ResultStream;
import dev.bytemill.output.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Finds runs of printable characters.
 *
 * @param radix that in which text shows each run's offset; 0 for none
 */
public record StringsJob(
    long minimum, List<String> encodings, int radix, boolean withNames, List<String> names)
    implements Job {
  private static final int PART = 64 * 1024;
  private static final int OFFSET_WIDTH = 7;

  /** The kernel, for the command and for the SQL source. */
  public static StringsKernel kernel(long minimum, List<String> encodings, boolean whole) {
    return StringsKernel.of(
        encodings,
        Arguments.within("the least length of a string", minimum, 1, StringsKernel.MAX_MINIMUM),
        whole);
  }

  @Override
  public void run(JobContext context) {
    StringsKernel kernel = kernel(minimum, encodings, false);
    ListedScan<byte[]> scan = context.listContent(names, kernel);
    List<Input> inputs = scan.inputs();
    Table table = context.outputs().table(StringsEncoder.COLUMNS, RowFormat.TEXT);
    if (table.staged() != null) {
      StringsKernel whole = kernel(minimum, encodings, true);
      context
          .scans()
          .export(inputs, whole, new StringsEncoder(whole), table, index -> none -> true);
      return;
    }
    EngineChooser engines = context.scans().engines();
    scan.stream(
        index -> {
          Input input = inputs.get(index);
          RunJoiner joiner =
              new RunJoiner(
                  kernel.encodings().size(),
                  engines::scratchFolder,
                  table.isText()
                      ? new Lines(input, kernel, table.text())
                      : new Rows(input, kernel, table));
          return ResultSink.each(joiner::accept);
        });
  }

  /** The lines of GNU strings. */
  private final class Lines implements RunSink {
    private final byte[] name;
    private final ResultStream results;

    /** The encoding whose runs may hold control characters, if they go to a terminal; or -1. */
    private final int escaped;

    private final EightBit mixed = new EightBit();

    Lines(Input input, StringsKernel kernel, ResultStream results) {
      this.escaped = results.sharesScreen() ? kernel.eightBit() : -1;
      this.name = (withNames ? TerminalText.text(input.path()) + ": " : "").getBytes(UTF_8);
      this.results = results;
    }

    private void begin(long offset) {
      ByteBuilder out = results.buffer();
      if (withNames) {
        out.add(name);
      }
      if (radix != 0) {
        String digits = Long.toString(offset, radix);
        out.add(" ".repeat(Math.max(0, OFFSET_WIDTH - digits.length())));
        out.add(digits);
        out.add(' ');
      }
    }

    @Override
    public void run(long offset, long length, int encoding, byte[] text, int from, int size) {
      begin(offset);
      add(encoding, text, from, size, true);
      results.buffer().add('\n');
      results.appended();
    }

    private void add(int encoding, byte[] text, int from, int size, boolean last) {
      if (encoding == escaped) {
        results.buffer().add(TerminalText.text(mixed.text(text, from, size, last)));
      } else {
        results.buffer().add(text, from, size);
      }
    }

    @Override
    public void longRun(long offset, long length, int encoding, InputStream text, long size)
        throws IOException {
      begin(offset);
      for (long left = size; left > 0; left -= PART) {
        byte[] part = text.readNBytes((int) Math.min(left, PART));
        add(encoding, part, 0, part.length, left <= PART);
        results.appended();
      }
      results.buffer().add('\n');
    }
  }

  /** Rows of CSV or JSON Lines. */
  private static final class Rows implements RunSink {
    private final Table table;
    private final RunSink whole;
    private final RunSink beforeText;
    private final int eightBit;
    private final EightBit mixed = new EightBit();

    Rows(Input input, StringsKernel kernel, Table table) {
      List<Column> all = StringsEncoder.COLUMNS;
      this.table = table;
      eightBit = kernel.eightBit();
      whole = new StringsEncoder(kernel).rows(input, table.sink(), table::endRow);
      beforeText =
          new StringsEncoder(kernel, all.subList(0, all.size() - 1))
              .rows(input, table.sink(), () -> {});
    }

    @Override
    public void run(long offset, long length, int encoding, byte[] text, int from, int size) {
      whole.run(offset, length, encoding, text, from, size);
    }

    @Override
    public void longRun(long offset, long length, int encoding, InputStream text, long size)
        throws IOException {
      beforeText.run(offset, length, encoding, new byte[0], 0, 0);
      for (long left = size; left > 0; left -= PART) {
        byte[] part = text.readNBytes((int) Math.min(left, PART));
        if (encoding == eightBit) {
          part = mixed.text(part, 0, part.length, left <= PART).getBytes(UTF_8);
        }
        table.textPart(part, part.length, left == size, left <= PART);
      }
      table.endRow();
    }
  }
}
