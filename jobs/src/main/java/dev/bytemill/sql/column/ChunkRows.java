package dev.bytemill.sql.column;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.RowsKernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.util.List;

/**
 * The bytes themselves, in pieces of one size whatever the splits; a file's last may be shorter.
 */
public record ChunkRows(int size) implements RowSource<DecodedRows> {
  @Override
  public List<Column> columns() {
    return List.of(Column.PATH, Column.whole("offset"), Column.of("content", Column.Kind.BINARY));
  }

  @Override
  public boolean hasFixedPositions() {
    return true;
  }

  @Override
  public boolean isRegular() {
    return true;
  }

  @Override
  public Kernel<DecodedRows> writing(List<Column> wanted, RowOutput output) {
    return new Cutting(size, wanted, output);
  }

  private record Cutting(int size, List<Column> wanted, RowOutput output) implements RowsKernel {
    @Override
    public Framing framing() {
      return Framing.units(size);
    }

    @Override
    public boolean denseOutput() {
      return true;
    }

    @Override
    public String fingerprint() {
      return "chunks " + size;
    }

    @Override
    public Fold<DecodedRows> begin(FoldContext context) {
      VectorSink rows = ((VectorSink.Output) output).sink();
      return new Fold<>() {
        @Override
        public int accept(Chunk chunk) {
          for (int at = chunk.from(); at < chunk.to(); at += size) {
            for (Column column : wanted) {
              switch (column.name()) {
                case "path" -> rows.putText(context.input().path());
                case "offset" -> rows.putLong(chunk.offsetOf(at));
                default -> rows.putBytes(chunk.bytes(), at, Math.min(size, chunk.to() - at));
              }
            }
            rows.endRow();
          }
          return chunk.to();
        }

        @Override
        public long held() {
          return rows.held();
        }

        @Override
        public DecodedRows finish() {
          return DecodedRows.EMPTY;
        }
      };
    }
  }
}
