package dev.bytemill.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.records.ColumnBatch;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.RecordScanner;
import dev.bytemill.kernel.records.RecordView;
import dev.bytemill.kernel.records.RowReader;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Records, of which only the wanted fields are decoded. */
record RecordRows(Decoding decoding) implements RowSource {
  private static final int BATCH = 8192;

  @Override
  public List<Column> columns() {
    return decoding.columns();
  }

  @Override
  public List<Column> positions() {
    Set<String> own =
        columns().stream()
            .skip(decoding.withPosition() ? Decoding.POSITION.size() : 0)
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return Decoding.POSITION.stream().filter(column -> !own.contains(column.name())).toList();
  }

  @Override
  public Framing framing() {
    return decoding.chunks();
  }

  @Override
  public boolean isRegular() {
    return hasFixedPositions() && decoding.choices().where().isEmpty();
  }

  @Override
  public boolean hasFixedPositions() {
    return decoding.framing().isFixed();
  }

  /** A flat row is read whole. */
  @Override
  public boolean canSkipColumns() {
    return !decoding.flat();
  }

  @Override
  public Filler filler(List<String> names, VectorSink sink) {
    return new Records(names, sink);
  }

  private final class Records implements Filler {
    private final Predicate<String> wanted;
    private final ValueSink sink;
    private final boolean withPath;
    private final boolean withIndex;
    private final boolean withOffset;

    /** Null unless the rows are decoded a column at a time. */
    private final @Nullable ColumnBatch batch;

    private final List<VectorSink> byColumn;

    private @Nullable RecordScanner scanner;
    private @Nullable RowReader reader;

    Records(List<String> names, VectorSink sink) {
      List<String> positions =
          positions().stream().map(Column::name).filter(names::contains).toList();
      this.wanted = decoding.flat() ? name -> true : Set.copyOf(names)::contains;
      this.sink = sink;
      this.withPath = positions.contains("path");
      this.withIndex = positions.contains("record");
      this.withOffset = positions.contains("offset");
      this.batch = positions.isEmpty() ? ColumnBatch.of(decoding, wanted) : null;
      this.byColumn = batch == null ? List.of() : sink.byColumn();
    }

    @Override
    public int fill(Chunk chunk) {
      Input input = chunk.split().input();
      if (scanner == null
          || reader == null
          || chunk.offsetOf(chunk.from()) == chunk.split().start()) {
        scanner = RecordScanner.at(decoding, input, chunk.split().start(), chunk.stores());
        reader = new RowReader(decoding, scanner, wanted);
      }
      byte[] path = input.path().getBytes(UTF_8);
      int rows = 0;
      boolean more = true;
      try {
        while ((rows < BATCH || !scanner.isBetweenUnits()) && (more = scanner.next(chunk))) {
          if (!reader.isWanted()) {
            continue;
          }
          if (batch == null) {
            position(scanner, path);
            reader.read(sink);
            rows++;
          } else {
            rows += batch.addRun(scanner, chunk);
            if (batch.isFull()) {
              batch.decodeTo(byColumn);
            }
          }
        }
      } finally {
        if (batch != null) {
          batch.decodeTo(byColumn); // After a failure too: a fault in a waiting record comes first.
        }
      }
      chunk.advanceTo(more ? scanner.reached(chunk) : chunk.to());
      if (chunk.length() == 0 && (chunk.last() || scanner.isDone())) {
        warn(
            scanner.partialEnd() > 0
                ? decoding.leftOver(input, scanner.cutAt(), scanner.partialEnd())
                : null);
        warn(decoding.misfits(reader.misfits()));
        warn(scanner.oddities().surplus(input.name(), decoding));
        warn(scanner.oddities().mixedLineEnds(input.name()));
        if (!chunk.last()) {
          chunk.verify();
          chunk.skipRest();
        }
      }
      return rows;
    }

    private void position(RecordView record, byte[] path) {
      if (withPath) {
        sink.putText(path, 0, path.length);
      }
      if (withIndex) {
        sink.putLong(record.index);
      }
      if (withOffset) {
        sink.putLong(record.offset);
      }
    }
  }

  static void warn(@Nullable String text) {
    if (text != null) {
      System.err.println("bytemill: warning: " + TerminalText.text(text));
    }
  }
}
