package dev.bytemill.output;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.RowWriter;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.format.table.ValueSink;
import java.util.List;

/** Rows as one stream of lines: text, CSV or JSON Lines. */
final class RowLines implements Table {
  private final ResultStream results;
  private final TextOutput output;
  private final RowWriter writer;
  private long guardedByTasks;

  RowLines(ResultStream results, RowFormat format, List<Column> columns, boolean verbatim) {
    this.results = results;
    this.output = new TextOutput(format, verbatim, "the results", null);
    this.writer = RowWriter.of(format, columns, verbatim, results.buffer());
    if (format != RowFormat.TEXT) {
      writer.header(columns);
    }
  }

  @Override
  public ValueSink sink() {
    return writer;
  }

  @Override
  public void endRow() {
    writer.endRow();
    results.appended();
  }

  @Override
  public RowOutput output() {
    return output;
  }

  @Override
  public void add(RowOutput.Written rows) {
    results.write(rows.text());
    guardedByTasks += rows.guarded();
  }

  @Override
  public boolean isText() {
    return output.format() == RowFormat.TEXT;
  }

  @Override
  public ResultStream text() {
    return results;
  }

  @Override
  public void textPart(byte[] utf8, int length, boolean first, boolean last) {
    writer.putTextPart(utf8, length, first, last);
    results.appended();
  }

  long guarded() {
    return writer.guarded() + guardedByTasks;
  }
}
