package dev.bytemill.kernel.strings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.ExportKernel;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.kernel.export.RowSource;
import java.util.List;

/** Whole runs as rows. */
public record StringsEncoder(StringsKernel kernel, List<Column> columns)
    implements RowEncoder<byte[]>, RowSource<List<ExportKernel.Exported<byte[]>>> {
  public static final List<Column> COLUMNS =
      List.of(
          Column.PATH,
          Column.whole("offset"),
          Column.whole("length"),
          Column.text("encoding"),
          Column.text("text"));

  public StringsEncoder(StringsKernel kernel) {
    this(kernel, COLUMNS);
  }

  @Override
  public ExportKernel<byte[]> writing(List<Column> wanted, RowOutput output) {
    return new ExportKernel<>(kernel, new StringsEncoder(kernel, wanted), output);
  }

  @Override
  public void write(Input input, byte[] runs, ValueSink out, Runnable endRow) {
    RunSink rows = rows(input, out, endRow);
    for (Pieces run = new Pieces(runs); run.next(); ) {
      rows.run(run.offset, run.length, run.encoding, runs, run.textStart, run.textLength);
    }
  }

  /** Writes a row for each run that it is given. */
  public RunSink rows(Input input, ValueSink out, Runnable endRow) {
    byte[] path = input.path().getBytes(UTF_8);
    byte[][] encodings =
        kernel.encodings().stream()
            .map(name -> name.replace("US-", "").getBytes(UTF_8))
            .toArray(byte[][]::new);
    int eightBit = kernel.eightBit();
    EightBit mixed = new EightBit();
    return (offset, length, encoding, text, from, size) -> {
      for (int column = 0; column < columns.size(); column++) {
        switch (columns.get(column).name()) {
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
