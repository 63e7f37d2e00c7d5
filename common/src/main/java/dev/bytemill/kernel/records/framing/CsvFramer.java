package dev.bytemill.kernel.records.framing;

import dev.bytemill.format.table.CsvSyntax;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordView;
import dev.bytemill.notation.Sizes;

/** Takes the rows of CSV, or the lines of JSON, as records. */
final class CsvFramer extends Framer {
  private final CsvSyntax syntax;
  private int length;

  CsvFramer(Decoding decoding) {
    super(decoding);
    this.syntax = new CsvSyntax(framing.extra());
  }

  @Override
  boolean mayFollow(byte b) {
    return CsvSyntax.isLineEnd(b);
  }

  @Override
  int measure(byte[] bytes, int at, int limit, boolean firstOfFile) {
    int end = syntax.rowEnd(bytes, at, Math.min(limit, at + longest + 1));
    length = end - at;
    if (end == CsvSyntax.UNCLOSED || length > longest) {
      return bad(
          (end == CsvSyntax.UNCLOSED ? "a quote is not closed" : "the row does not end")
              + " within the limit of "
              + Sizes.show(longest)
              + " for a row; correct it");
    }
    return length
        + (end == limit
            ? 0
            : bytes[end] == '\r' && bytes[end + 1] == '\n' && end + 1 < limit ? 2 : 1);
  }

  @Override
  void select(RecordView view, int number, int size, int limit) {
    view.length = length;
  }
}
