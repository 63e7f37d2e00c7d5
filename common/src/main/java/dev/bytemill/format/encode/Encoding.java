package dev.bytemill.format.encode;

import dev.bytemill.format.layout.Layout;
import java.io.Serializable;

/**
 * How values become the bytes of a record.
 *
 * @param counted whether a table with a counter takes only the room of its elements
 * @param spacePadded whether text and fillers are padded with spaces, as in COBOL, or with NULs
 */
public record Encoding(
    Layout layout, boolean counted, boolean spacePadded, boolean ebcdic, Numbers numbers)
    implements Serializable {
  public Encoding with(Numbers other) {
    return new Encoding(layout, counted, spacePadded, ebcdic, other);
  }

  public String fingerprint() {
    return layout.fingerprint() + " " + counted + " " + spacePadded + " " + ebcdic + " " + numbers;
  }
}
