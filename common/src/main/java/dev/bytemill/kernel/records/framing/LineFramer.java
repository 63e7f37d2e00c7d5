package dev.bytemill.kernel.records.framing;

import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.Oddities;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.kernel.records.spec.RecordView;
import dev.bytemill.split.Chunk;
import java.util.Arrays;

/**
 * Records that end in a line end. Empty lines and a DOS end mark at a file's end are no records.
 */
final class LineFramer extends Framer {

  private static final byte END_MARK = 0x1A;
  private static final byte NL = 0x15;
  private static final byte EBCDIC_LF = 0x25;

  private final boolean pads;

  /** Whether a record may hold any byte, so that one which fills the layout has no end mark. */
  private final boolean binary;

  private byte[] padded = new byte[0];
  private int length;
  private int records;

  LineFramer(Decoding decoding) {
    super(decoding);
    this.pads = !decoding.layout().isRaw() && decoding.choices().onShort() == null;
    this.binary =
        !decoding
            .layout()
            .storedTypes()
            .allMatch(
                type ->
                    type instanceof TextType
                        || type instanceof ZonedType
                        || type instanceof EditedType);
  }

  @Override
  String rule() {
    return super.rule() + " " + binary;
  }

  @Override
  boolean mayFollow(byte b) {
    return b == '\n' || (framing.ebcdic() && (b == NL || b == EBCDIC_LF));
  }

  @Override
  int measure(byte[] bytes, int at, int limit, boolean firstOfFile) {
    records = limit - at <= RecordFraming.MAX_EMPTY_TAIL && isEmpty(bytes, at, limit) ? 0 : 1;
    if (records == 0) {
      return limit - at;
    }
    int end = at;
    for (int most = Math.min(limit, at + longest + 2); end < most && !mayFollow(bytes[end]); ) {
      end++;
    }
    boolean ended = end < limit && mayFollow(bytes[end]);
    boolean returned = ended && end > at && bytes[end - 1] == '\r';
    boolean marked = end == limit && bytes[end - 1] == END_MARK && !(binary && end - at == longest);
    length = end - at - (returned || marked ? 1 : 0);
    lineEnd = !ended ? null : returned ? Oddities.Kind.CRLF : kindOf(bytes[end]);
    return length > longest
        ? bad(
            "its line is longer than the layout's "
                + longest
                + " bytes; check --charset, or give --record-length to skip the rest of each"
                + " line")
        : end - at + (ended ? 1 : 0);
  }

  private static Oddities.Kind kindOf(byte end) {
    return end == NL
        ? Oddities.Kind.EBCDIC_NL
        : end == EBCDIC_LF ? Oddities.Kind.EBCDIC_LF : Oddities.Kind.LF;
  }

  /** Whether there are only line ends, and then only end marks. */
  private boolean isEmpty(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit
        && (mayFollow(bytes[at])
            || (bytes[at] == '\r' && at + 1 < limit && mayFollow(bytes[at + 1])))) {
      at++;
    }
    while (at < limit && bytes[at] == END_MARK) {
      at++;
    }
    return at == limit;
  }

  @Override
  int records() {
    return records;
  }

  @Override
  void select(RecordView view, int number, int size, int limit) {
    view.length = pads ? longest : length;
    if (length < view.length) {
      padded = padded.length == 0 ? new byte[longest + Chunk.PADDING] : padded;
      System.arraycopy(view.bytes, view.at, padded, 0, length);
      Arrays.fill(padded, length, longest, (byte) (framing.ebcdic() ? 0x40 : ' '));
      view.bytes = padded;
      view.at = 0;
    }
  }
}
