package dev.bytemill.format.table;

import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows as lines of text.
 *
 * @param folder where each fold writes a file with a header; null to return the text, without one
 */
public record TextOutput(RowFormat format, boolean verbatim, String name, @Nullable Location folder)
    implements RowOutput {
  private static final int PIECE = 128 * 1024;

  @Override
  public Rows open(List<Column> columns, Stores stores, long heap) throws IOException {
    Lines lines = new Lines(this, columns, folder == null ? null : PartFile.create(folder, stores));
    if (folder != null) {
      lines.writer.header(columns);
    }
    return lines;
  }

  @Override
  public boolean inMemory() {
    return folder == null;
  }

  @Override
  public String fingerprint() {
    return format + " " + verbatim + " " + (folder == null ? "text" : "parts");
  }

  private static final class Lines implements Rows {
    private final ByteBuilder buffer = new ByteBuilder();
    private final RowWriter writer;
    private final @Nullable PartFile part;
    private final List<byte[]> pieces = new ArrayList<>();
    private long piecesBytes;
    private int rowStart;

    Lines(TextOutput output, List<Column> columns, @Nullable PartFile part) {
      this.writer = RowWriter.of(output.format, columns, output.verbatim, buffer);
      this.part = part;
    }

    @Override
    public ValueSink sink() {
      return writer;
    }

    @Override
    public void endRow() throws IOException {
      writer.endRow();
      if (buffer.size() >= PIECE) {
        flush();
      }
      rowStart = buffer.size();
    }

    private void flush() throws IOException {
      if (part != null) {
        part.stream().write(buffer.array(), 0, buffer.size());
      } else {
        pieces.add(buffer.toArray());
        piecesBytes += buffer.size();
      }
      buffer.truncate(0);
    }

    @Override
    public boolean dropRow() {
      buffer.truncate(rowStart);
      return part == null;
    }

    @Override
    public long held() {
      return part == null ? piecesBytes + buffer.size() : 0;
    }

    @Override
    public Written finish() throws IOException {
      flush();
      return new Written(
          pieces, part == null ? List.of() : List.of(part.finish()), writer.guarded());
    }

    @Override
    public void close() {
      if (part != null) {
        part.close();
      }
    }
  }
}
