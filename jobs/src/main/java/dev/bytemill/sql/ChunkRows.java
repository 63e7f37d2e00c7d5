package dev.bytemill.sql;

import dev.bytemill.format.table.Column;
import dev.bytemill.split.Framing;
import java.util.List;

/**
 * The bytes themselves, in pieces of one size whatever the splits; a file's last may be shorter.
 */
record ChunkRows(int size) implements RowSource {
  @Override
  public List<Column> columns() {
    return List.of(
        Column.of("path", Column.Kind.TEXT),
        Column.of("offset", Column.Kind.LONG),
        Column.of("content", Column.Kind.BINARY));
  }

  @Override
  public List<Column> positions() {
    return columns().subList(0, 2);
  }

  @Override
  public Framing framing() {
    return Framing.units(size);
  }

  @Override
  public Filler filler(List<String> names, VectorSink sink) {
    return chunk -> {
      int rows = (chunk.length() - 1) / size + 1;
      for (int at = chunk.from(); at < chunk.to(); at += size) {
        for (String name : names) {
          switch (name) {
            case "path" -> sink.putText(chunk.split().input().path());
            case "offset" -> sink.putLong(chunk.offsetOf(at));
            default -> sink.putBytes(chunk.bytes(), at, Math.min(size, chunk.to() - at));
          }
        }
      }
      chunk.advanceTo(chunk.to());
      return rows;
    };
  }
}
