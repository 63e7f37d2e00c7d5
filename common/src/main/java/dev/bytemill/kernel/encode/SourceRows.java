package dev.bytemill.kernel.encode;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Doubt;
import dev.bytemill.format.encode.Doubts;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.encode.FlatRow;
import dev.bytemill.format.encode.Numbers;
import dev.bytemill.format.encode.RecordWriter;
import dev.bytemill.format.layout.FlatFields;
import dev.bytemill.format.layout.TextType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a source into a {@link FlatRow}, for one thread. */
final class SourceRows {
  private static final byte END_OF_FILE = 0x1A;

  private final Dialect dialect;
  private final FlatRow row;
  private final Doubts doubts;
  private final Runnable record;
  private final CsvValues csv;
  private final int[] columns;
  private final boolean onlyText;
  private long emptyRows;

  /** {@code record} is run whenever the flat row holds the values of a record. */
  SourceRows(Dialect dialect, Encoding encoding, RecordWriter writer, Runnable record) {
    this.dialect = dialect;
    this.row = writer.row;
    this.doubts = writer.doubts;
    this.record = record;
    this.csv =
        new CsvValues(dialect.separator(), dialect.verbatim(), encoding.numbers() == Numbers.COMMA);
    this.columns = dialect.columns().stream().mapToInt(Integer::intValue).toArray();
    this.onlyText =
        FlatFields.of(encoding.layout(), false).stream()
            .allMatch(field -> field.type() instanceof TextType);
  }

  /** How many rows were skipped that could also have been a record of nulls. */
  long emptyRows() {
    return emptyRows;
  }

  /** Reads one row. With {@code countOnly}, it may leave the values out. */
  void read(byte[] bytes, int from, int to, boolean countOnly) {
    boolean blank = CsvValues.skipSpaces(bytes, from, to) == to;
    if ((to == from + 1 && bytes[from] == END_OF_FILE) || (blank && columns.length == 0)) {
      return;
    } else if (dialect.isJson()) {
      if (!countOnly) {
        row.set(
            JsonRows.parse(
                CsvValues.utf8(bytes, from, to), dialect.separator() == Dialect.TYPED_JSON));
      }
      record.run();
    } else if (dialect.separator() == Dialect.SPACES) {
      inOrder(csv.split(bytes, from, to));
    } else if (!hasOnlySeparators(bytes, from, to)) {
      if (!countOnly) {
        byName(csv.split(bytes, from, to));
      }
      record.run();
    } else if (columns.length == 1 || !blank || hasSeparator(bytes, from, to)) {
      emptyRows++;
    }
  }

  /** Spaces count as nothing here. The values of our own CSV have quotes around theirs. */
  private boolean hasOnlySeparators(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && (bytes[at] == dialect.separator() || bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    // A row that starts with spaces has a first value, if it has a separator too.
    return at == to
        && (from == to || bytes[from] == dialect.separator() || !hasSeparator(bytes, from, to));
  }

  private boolean hasSeparator(byte[] bytes, int from, int to) {
    return IntStream.range(from, to).anyMatch(i -> bytes[i] == dialect.separator());
  }

  private void inOrder(List<@Nullable String> values) {
    if (values.size() % row.values.length != 0) {
      throw Failure.data(
          "it has %s values, and a record %s; correct it"
              .formatted(values.size(), row.values.length));
    } else if (csv.wasMixed()) {
      doubts.add(Doubt.MIXED_SEPARATORS);
    }
    for (int i = 0; i < values.size(); i++) {
      row.values[i % row.values.length] = values.get(i);
      if ((i + 1) % row.values.length == 0) {
        record.run();
      }
    }
  }

  private void byName(List<@Nullable String> values) {
    // In any other field than text, a name is refused as a value.
    boolean header = onlyText;
    for (int i = 0; i < Math.max(columns.length, values.size()); i++) {
      int index = i < columns.length ? columns[i] : -1;
      String value = i < values.size() ? values.get(i) : null;
      if (index != -1 && i >= values.size()) {
        throw Failure.data(
            "column %s: it is missing, since the row has only %s values; correct it"
                .formatted(index >= 0 ? row.names.get(index) : i + 1, values.size()));
      } else if (index >= 0) {
        row.values[index] = value;
        header = header && value != null && row.isCalled(index, value);
      } else if (index != -1) {
        row.kept.set(index, value);
      } else if (value != null && !value.isBlank()) {
        throw Failure.data(
            ("column %s, value '%s': it has no name in the header; quote a value that holds the"
                    + " separator")
                .formatted(i + 1, value));
      }
    }
    if (header) {
      doubts.add(Doubt.HEADER_AGAIN);
    }
  }
}
