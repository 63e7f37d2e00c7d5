package dev.bytemill.format.layout;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The fields of a record of {@code length} bytes. */
public record Layout(List<Field> fields, int length) implements Serializable {
  public static final int MAX_LENGTH = 16 << 20;

  /** A record that is one field of raw bytes. */
  public static Layout raw(int length) {
    return new Layout(List.of(new Field("bytes", new BytesType(length), 0, Column.SINGLE)), length);
  }

  /** The same fields in a longer record, whose rest is skipped. */
  public Layout within(int recordLength) {
    if (recordLength < length) {
      throw Failure.usage(
          "the record length is "
              + recordLength
              + ", but the layout takes "
              + length
              + " bytes; correct one of them");
    }
    return new Layout(fields, recordLength);
  }

  /** The field with a name, in any letter case. */
  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equalsIgnoreCase(name)).findFirst();
  }

  public String fingerprint() {
    return length
        + fields.stream()
            .map(f -> "," + f.name() + ":" + f.type() + "[" + f.elements() + "]@" + f.offset())
            .collect(Collectors.joining());
  }
}
