package dev.bytemill.kernel.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.records.field.ColumnBatch;
import dev.bytemill.kernel.records.field.RowReader;
import dev.bytemill.kernel.records.framing.RecordScanner;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.SortKey;
import dev.bytemill.split.Chunk;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decodes records one after another, with no object for each. */
final class RecordFold implements Fold<DecodedRows> {
  private final Decoding decoding;
  private final RowOutput output;
  private final FoldContext context;
  private final RecordScanner scanner;
  private final RowReader reader;
  private final SortKey.@Nullable Reader key;
  private final byte[] path;
  private final List<Column> columns;
  private final Predicate<String> wanted;
  private final boolean withPath;
  private final boolean withIndex;
  private final boolean withOffset;
  private RowOutput.@Nullable Rows rows;

  /** Null unless the output takes these rows a column at a time. */
  private @Nullable ColumnBatch batch;

  private long count;

  /** Where the next fold goes on. */
  private long nextOffset;

  private long nextIndex;

  RecordFold(RecordKernel kernel, FoldContext context, RecordScanner scanner) {
    this.decoding = kernel.decoding();
    this.output = kernel.output();
    this.context = context;
    this.scanner = scanner;
    List<Column> some = kernel.wanted();
    this.columns = some == null ? decoding.columns() : some;
    this.wanted =
        some == null || decoding.flat()
            ? name -> output != NoValues.SINK
            : some.stream().map(Column::name).collect(Collectors.toSet())::contains;
    List<Column> positions =
        decoding.withPosition()
            ? Decoding.POSITION
            : some == null ? List.of() : new RecordRows(decoding, null).positions();
    Predicate<Column> shown = column -> positions.contains(column) && columns.contains(column);
    this.withPath = shown.test(Column.PATH);
    this.withIndex = shown.test(Column.whole("record"));
    this.withOffset = shown.test(Column.whole("offset"));
    this.reader = new RowReader(decoding, scanner, wanted);
    SortKey expected = kernel.expected();
    this.key = expected == null ? null : expected.reader(decoding);
    this.path = context.input().path().getBytes(UTF_8);
  }

  @Override
  public int accept(Chunk chunk) {
    boolean whole = true;
    try {
      for (mark(); scanner.next(chunk); mark()) {
        if (reader.isWanted()) {
          row(chunk);
        }
        whole = scanner.isBetweenUnits();
        if (whole && rows != null && rows.held() >= context.budget()) {
          mark();
          flush();
          return scanner.reached(chunk);
        }
      }
      mark();
      flush();
      return chunk.to();
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    } catch (Failure e) {
      flush(); // A fault in one of the waiting records comes first.

      // The rows before a bad record come out, whatever the splits. The next fold fails on it.
      if (count > 0 && whole && rows != null && rows.dropRow()) {
        return (int) Math.min(chunk.to(), nextOffset - chunk.offsetOf(0));
      }
      throw e;
    }
  }

  private void mark() {
    nextOffset = scanner.nextOffset();
    nextIndex = scanner.nextIndex();
  }

  private void row(Chunk chunk) throws IOException {
    if (rows == null) {
      rows = output.open(columns, context.stores(), context.heap());
      if (rows.columns() != null && !(withPath || withIndex || withOffset)) {
        batch = ColumnBatch.of(decoding, wanted);
      }
    }
    if (key != null) {
      key.requireEqual(chunk, scanner.at);
    }
    if (batch != null) {
      count += batch.add(scanner, room -> key == null ? scanner.skipFixed(chunk, room) : 0);
      if (batch.isFull()) {
        flush();
      }
      return;
    }
    ValueSink sink = rows.sink();
    if (withPath) {
      sink.putText(path, 0, path.length);
    }
    if (withIndex) {
      sink.putLong(scanner.index);
    }
    if (withOffset) {
      sink.putLong(scanner.offset);
    }
    reader.read(sink);
    rows.endRow();
    count++;
  }

  private void flush() {
    try {
      if (batch != null) {
        batch.writeTo(requireNonNull(rows));
      }
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  @Override
  public boolean satisfied() {
    return nextIndex >= decoding.end();
  }

  @Override
  public long held() {
    return rows == null ? 0 : rows.held();
  }

  @Override
  public DecodedRows finish() {
    try {
      RowOutput.Written written = rows == null ? RowOutput.Written.NONE : rows.finish();
      long[] state = {nextOffset, nextIndex, scanner.partialEnd() > 0 ? scanner.cutAt() : 0};
      boolean plain = decoding.framing().isFixed() && reader.misfits().length == 0;
      return new DecodedRows(
          written.text(),
          written.parts(),
          count,
          reader.nulls() + (batch == null ? 0 : batch.nulls()),
          written.guarded(),
          scanner.partialEnd(),
          plain ? new long[0] : BinaryCodec.concat(state, reader.misfits()),
          batch == null ? scanner.oddities : scanner.oddities.followedBy(batch.oddities()));
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
  }
}
