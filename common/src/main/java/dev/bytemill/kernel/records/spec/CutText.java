package dev.bytemill.kernel.records.spec;

import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Decodes the start of a text field within which its record ends, for one thread. */
public final class CutText {
  private final ValueType.Decoder decoder;
  private final byte[] filled;
  private final int unit;

  public CutText(TextType type) {
    this.decoder = type.decoder();
    this.filled = new byte[type.size() + Long.BYTES];
    this.unit =
        type.form() == TextType.Form.DBCS ? 2 : Charsets.unit(Charset.forName(type.charset()));
  }

  /**
   * Returns false if the field lies wholly past the end, or the end falls within a character. NULs
   * stand in for the missing bytes, since no form of text keeps those at its end.
   */
  public boolean decode(RecordView record, int offset, ValueSink sink) {
    int there = record.length - offset;
    if (there <= 0 || there % unit != 0) {
      return false;
    }
    System.arraycopy(record.bytes, record.at + offset, filled, 0, there);
    Arrays.fill(filled, there, filled.length, (byte) 0);
    return decoder.decode(filled, 0, sink);
  }
}
