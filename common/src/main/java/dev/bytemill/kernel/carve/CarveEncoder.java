package dev.bytemill.kernel.carve;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.ExportKernel;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.kernel.export.RowSource;
import java.util.List;

/** Carved files as rows, with some of the columns. */
public record CarveEncoder(CarveKernel kernel, List<Column> columns)
    implements RowEncoder<Carved>, RowSource<List<ExportKernel.Exported<Carved>>> {
  public static final List<Column> COLUMNS =
      List.of(
          Column.PATH,
          Column.whole("offset"),
          Column.whole("length"),
          Column.text("type"),
          Column.text("status"));

  @Override
  public void write(Input input, Carved partial, ValueSink out, Runnable endRow) {
    for (Carved.CarvedFile file : partial.files()) {
      for (Column column : columns) {
        switch (column.name()) {
          case "path" -> out.putText(input.path());
          case "offset" -> out.putLong(file.offset());
          case "length" -> out.putLong(file.length());
          case "type" -> out.putText(file.type().toString());
          default -> out.putText(file.status());
        }
      }
      endRow.run();
    }
  }

  @Override
  public Cut<Carved> cut(Carved partial, long start) {
    return new Cut<>(null, partial, partial.withoutFiles());
  }

  @Override
  public Carved carry(Carved tail) {
    return new Carved(List.of(), 0, 0, tail.covered());
  }

  @Override
  public ExportKernel<Carved> writing(List<Column> wanted, RowOutput output) {
    return new ExportKernel<>(kernel, new CarveEncoder(kernel, wanted), output);
  }

  @Override
  public List<String> warnings(Input input, List<ExportKernel.Exported<Carved>> result) {
    return result.stream()
        .map(ExportKernel.Exported::edge)
        .reduce(Carved.NONE, Carved::followedBy)
        .warnings(input);
  }
}
