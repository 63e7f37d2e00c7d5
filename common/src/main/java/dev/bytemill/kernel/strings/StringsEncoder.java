package dev.bytemill.kernel.strings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowEncoder;
import java.util.List;

/** Whole runs as rows. */
public record StringsEncoder(StringsKernel kernel) implements RowEncoder<byte[]> {
  public static final List<Column> COLUMNS =
      List.of(
          Column.PATH,
          Column.whole("offset"),
          Column.whole("length"),
          Column.text("encoding"),
          Column.text("text"));

  @Override
  public List<Column> columns() {
    return COLUMNS;
  }

  @Override
  public void write(Input input, byte[] runs, ValueSink out, Runnable endRow) {
    write(input, runs, COLUMNS.stream().map(Column::name).toList(), out, endRow);
  }

  /** Writes some of the columns, and returns the number of rows. */
  public int write(Input input, byte[] runs, List<String> names, ValueSink out, Runnable endRow) {
    RunSink rows = rows(input, names, out, endRow);
    int count = 0;
    for (Pieces run = new Pieces(runs); run.next(); count++) {
      rows.run(run.offset, run.length, run.encoding, runs, run.textStart, run.textLength);
    }
    return count;
  }

  /** Writes some of the columns for each run that it is given. */
  public RunSink rows(Input input, List<String> names, ValueSink out, Runnable endRow) {
    byte[] path = input.path().getBytes(UTF_8);
    byte[][] encodings =
        kernel.encodings().stream()
            .map(name -> name.replace("US-", "").getBytes(UTF_8))
            .toArray(byte[][]::new);
    int eightBit = kernel.eightBit();
    EightBit mixed = new EightBit();
    return (offset, length, encoding, text, from, size) -> {
      for (int column = 0; column < names.size(); column++) {
        switch (names.get(column)) {
          case "path" -> out.putText(path, 0, path.length);
          case "offset" -> out.putLong(offset);
          case "length" -> out.putLong(length);
          case "encoding" -> out.putText(encodings[encoding], 0, encodings[encoding].length);
          default -> {
            if (encoding == eightBit) {
              byte[] utf8 = mixed.text(text, from, size, true).getBytes(UTF_8);
              out.putText(utf8, 0, utf8.length);
            } else {
              out.putText(text, from, size);
            }
          }
        }
      }
      endRow.run();
    };
  }
}
