package dev.bytemill.sql;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.FieldReader;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fixed records, decoded a column at a time. */
record RecordRows(Decoding decoding) implements RowSource {
  private static final int BATCH = 8192;

  @Override
  public List<Column> columns() {
    return decoding.columns();
  }

  @Override
  public List<Column> positions() {
    return Decoding.POSITION.stream()
        .filter(column -> decoding.layout().field(column.name()).isEmpty())
        .toList();
  }

  @Override
  public Framing framing() {
    return Framing.units(decoding.shape().length());
  }

  @Override
  public Filler filler(List<String> names, List<VectorSink> sinks) {
    List<@Nullable FieldReader> fields = new ArrayList<>();
    names.forEach(
        name ->
            fields.add(
                decoding
                    .layout()
                    .field(name)
                    .map(field -> new FieldReader(field, decoding))
                    .orElse(null)));
    int length = decoding.shape().length();
    return chunk -> {
      int rows = Math.min(BATCH, chunk.length() / length);
      if (rows == 0) {
        System.err.println(
            "bytemill: warning: "
                + TerminalText.text(
                    decoding.shape().leftOver(chunk.split().input(), chunk.offsetOf(chunk.to()))));
        chunk.advanceTo(chunk.to());
        return 0;
      }
      for (int column = 0; column < names.size(); column++) {
        FieldReader field = fields.get(column);
        if (field == null) {
          position(names.get(column), chunk, rows, sinks.get(column));
        } else {
          decode(field, chunk, rows, sinks.get(column));
        }
      }
      chunk.advanceTo(chunk.from() + rows * length);
      return rows;
    };
  }

  private void decode(FieldReader field, Chunk chunk, int rows, VectorSink sink) {
    int length = decoding.shape().length();
    int from = chunk.from();
    for (int row = 0; row < rows; row++) {
      field.read(chunk, from + row * length, sink);
    }
  }

  private void position(String name, Chunk chunk, int rows, VectorSink sink) {
    Input input = chunk.split().input();
    long offset = chunk.offsetOf(chunk.from());
    if (name.equals("path")) {
      sink.repeat(input.path(), rows);
      return;
    }
    long first = name.equals("record") ? decoding.shape().index(input, offset) : offset;
    long step = name.equals("record") ? 1 : decoding.shape().length();
    for (int row = 0; row < rows; row++) {
      sink.putLong(first + row * step);
    }
  }
}
