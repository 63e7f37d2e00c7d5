package dev.bytemill.kernel.records;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.Column;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the bytes of a file become rows.
 *
 * @param nullInvalid whether a field that cannot be decoded becomes null, instead of a failure
 * @param withPosition whether each row starts with {@link #POSITION}
 */
public record Decoding(Layout layout, FileShape shape, boolean nullInvalid, boolean withPosition)
    implements Serializable {
  public static final List<Column> POSITION =
      List.of(
          Column.of("path", Column.Kind.TEXT),
          Column.of("record", Column.Kind.LONG),
          Column.of("offset", Column.Kind.LONG));

  public Decoding {
    for (Column column : POSITION) {
      if (withPosition && layout.field(column.name()).isPresent()) {
        throw Failure.usage(
            "--with-position adds a column named "
                + column.name()
                + ", and so does the layout; rename that field");
      }
    }
  }

  public List<Column> columns() {
    return Stream.concat(
            withPosition ? POSITION.stream() : Stream.empty(),
            layout.fields().stream().map(Field::column))
        .toList();
  }

  public String fingerprint() {
    return layout.fingerprint()
        + " "
        + shape.fingerprint()
        + " "
        + nullInvalid
        + " "
        + withPosition;
  }
}
