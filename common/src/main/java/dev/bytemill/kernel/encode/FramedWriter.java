package dev.bytemill.kernel.encode;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.encode.RecordWriter;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.RecordFraming;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes rows as records with their framing, for one thread. */
public final class FramedWriter {
  /** The longest record or block that z/OS takes on a disk. */
  private static final int MAX_BLOCK = 32_760;

  private static final int HEADER = RecordFraming.HEADER;

  public final RecordWriter record;
  private final boolean raw;
  private final boolean hasAlternatives;
  private final Encoding encoding;
  private final RecordFraming framing;

  public FramedWriter(Encoding encoding, RecordFraming framing) {
    this.record = new RecordWriter(encoding, framing.kind() == RecordFraming.Kind.LINES);
    this.raw = encoding.layout().isRaw() && !framing.isFixed();
    this.hasAlternatives = !Choices.alternatives(encoding.layout().fields()).isEmpty();
    this.encoding = encoding;
    this.framing = framing;
  }

  /** Appends the record for the current row. */
  public void write(ByteBuilder out) {
    byte[] kept = record.row.kept.bytes();
    if (kept != null) {
      restore(kept, out);
      return;
    } else if (raw) {
      frame(raw(record.row.values[0]), -1, out);
      return;
    }
    int length = record.write();
    frame(
        record.bytes,
        switch (framing.kind()) {
          case FIXED -> encoding.layout().length();
          case LAYOUT -> encoding.layout().recordTypes() ? record.end() : length;
          case FIELD -> stated(requireNonNull(framing.lengthField()));
          default -> hasAlternatives ? record.end() : length;
        },
        out);
  }

  /** Appends a bad record as it was, if the framing would find the same bytes again. */
  private void restore(byte[] kept, ByteBuilder out) {
    int most = encoding.layout().length();
    int counted = kept.length > most ? most : record.restore(kept);
    double expected =
        switch (framing.kind()) {
          case FIXED -> most;
          case FIELD -> record.numberAt(requireNonNull(framing.lengthField())) + framing.extra();
          case LAYOUT -> encoding.layout().recordTypes() ? kept.length : counted;
          default -> kept.length;
        };
    if (kept.length > most || kept.length != expected) {
      throw Failure.data(
          "column _raw: it has %s bytes, where a record has %s; give the layout and --framing with which it was read"
              .formatted(kept.length, kept.length > most ? "at most " + most : (long) expected));
    }
    frame(kept, -1, out);
  }

  private static byte[] raw(@Nullable Object value) {
    if (value == null) {
      throw Failure.data("column bytes: it is null; for a record without bytes, write \"\"");
    }
    try {
      return value instanceof byte[] bytes ? bytes : HexFormat.of().parseHex(value.toString());
    } catch (IllegalArgumentException e) {
      throw Failure.data("column bytes: expected hex digits; correct it");
    }
  }

  private int stated(Layout.Located place) {
    double length = record.numberAt(place) + framing.extra();
    if (length < record.end() || length > encoding.layout().length()) {
      throw Failure.data(
          "column %s: it gives a length of %s, but the record needs from %s to %s bytes; correct it"
              .formatted(
                  place.field().name(), (long) length, record.end(), encoding.layout().length()));
    }
    return (int) length;
  }

  private void frame(byte[] bytes, int size, ByteBuilder out) {
    int length = size < 0 ? bytes.length : size;
    switch (framing.kind()) {
      case VB -> blocks(bytes, length, out);
      case RDW -> {
        word(length, 0, out);
        out.add(bytes, 0, length);
      }
      case LINES -> line(bytes, length, out);
      default -> out.add(bytes, 0, length);
    }
  }

  private void word(int length, int code, ByteBuilder out) {
    int stored = length + HEADER - framing.extra();
    if (stored > RecordFraming.MAX_DESCRIBED) {
      throw Failure.data(
          "the record has " + length + " bytes, too many for a descriptor word; use --framing vb");
    }
    boolean lengthLast = framing.littleEndian() && framing.kind() == RecordFraming.Kind.RDW;
    long bits = framing.littleEndian() ? stored : Character.reverseBytes((char) stored);
    out.addLittleEndian(lengthLast ? bits << 16 : bits | (long) code << 16, HEADER);
  }

  /** Each record has blocks of its own, so that the bytes do not depend on where a task starts. */
  private void blocks(byte[] bytes, int length, ByteBuilder out) {
    int at = 0;
    do {
      int size = Math.min(length - at, MAX_BLOCK - 2 * HEADER);
      word(size + HEADER, 0, out);
      word(size, (at > 0 ? 2 : 0) | (at + size < length ? 1 : 0), out);
      out.add(bytes, at, size);
      at += size;
    } while (at < length);
  }

  private void line(byte[] bytes, int length, ByteBuilder out) {
    for (int i = 0; i < length; i++) {
      if (bytes[i] == '\n'
          || (framing.ebcdic() && (bytes[i] == 0x15 || bytes[i] == 0x25))
          || (bytes[i] == '\r' && i == length - 1)) {
        throw Failure.data(
            "byte "
                + i
                + " of the record is a line end; correct the value, or use another --framing");
      }
    }
    out.add(bytes, 0, length);
    out.add(framing.ebcdic() ? 0x15 : '\n');
  }
}
