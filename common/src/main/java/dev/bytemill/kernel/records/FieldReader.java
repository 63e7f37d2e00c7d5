package dev.bytemill.kernel.records;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.split.Chunk;
import java.util.HexFormat;

/** One thread's decoder of one field, which deals with invalid values as it was told. */
public final class FieldReader {
  private static final int MAX_SHOWN = 32;

  private final Field field;
  private final FieldType.Decoder decoder;
  private final int offset;
  private final int elements;
  private final int size;
  private final Decoding decoding;
  private long nulls;

  public FieldReader(Field field, Decoding decoding) {
    this.field = field;
    this.decoder = field.type().decoder();
    this.offset = field.offset();
    this.elements = field.elements();
    this.size = field.type().size();
    this.decoding = decoding;
  }

  /** Decodes the field of the record at an index of a chunk. */
  public void read(Chunk chunk, int record, ValueSink sink) {
    if (elements == Column.SINGLE) {
      value(chunk, record + offset, sink);
      return;
    }
    sink.beginArray(elements);
    for (int i = 0; i < elements; i++) {
      value(chunk, record + offset + i * size, sink);
    }
    sink.endArray();
  }

  private void value(Chunk chunk, int at, ValueSink sink) {
    if (!decoder.decode(chunk.bytes(), at, sink)) {
      if (!decoding.nullInvalid()) {
        throw invalid(chunk, at);
      }
      nulls++;
      sink.putNull();
    }
  }

  private Failure invalid(Chunk chunk, int at) {
    Input input = chunk.split().input();
    String shown =
        HexFormat.ofDelimiter(" ")
                .withUpperCase()
                .formatHex(chunk.bytes(), at, at + Math.min(size, MAX_SHOWN))
            + (size > MAX_SHOWN ? " ..." : "");
    return Failure.data(
        input.name()
            + ": record "
            + decoding.shape().index(input, chunk.offsetOf(at))
            + ", offset "
            + chunk.offsetOf(at)
            + ", field "
            + field.name()
            + ": bytes "
            + shown
            + " are not a valid "
            + field.type()
            + "; check the layout"
            + (field.type() instanceof TextType ? " and --charset" : "")
            + ", or add --invalid null");
  }

  /** How many invalid values became null. */
  public long nulls() {
    return nulls;
  }
}
