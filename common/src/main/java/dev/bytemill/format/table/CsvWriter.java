package dev.bytemill.format.table;

/** CSV as in RFC 4180: commas, CRLF, and quotes where a reader could go wrong without them. */
public final class CsvWriter extends RowWriter {
  private final boolean verbatim;
  private int column;
  private int rowStart;
  private long guarded;

  CsvWriter(ByteBuilder out, boolean verbatim) {
    super(out);
    this.verbatim = verbatim;
  }

  @Override
  void next() {
    if (column++ > 0) {
      out.add(',');
    } else {
      rowStart = out.size();
    }
  }

  @Override
  public void endRow() {
    if (out.size() == rowStart) {
      out.add("\"\""); // Readers skip a blank line, which would lose the row.
    }
    out.add('\r');
    out.add('\n');
    column = 0;
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    next();
    int end = offset + length;
    boolean quote = length == 0 || utf8[offset] == ' ' || utf8[end - 1] == ' ';
    for (int i = offset; i < end && !quote; i++) {
      int b = utf8[i] & 0xFF;
      quote = b <= ',' && (b == ',' || b == '"' || b < ' ');
    }
    if (quote) {
      out.add('"');
    }
    if (!verbatim && FormulaGuard.isNeeded(utf8, offset, end)) {
      out.add('\'');
      guarded++;
    }
    if (!quote) {
      out.add(utf8, offset, length);
      return;
    }
    addQuoted(utf8, offset, end);
    out.add('"');
  }

  @Override
  public void putTextPart(byte[] utf8, int length, boolean first, boolean last) {
    if (first) {
      next();
      out.add('"');
      rowStart = -1; // The start of the row may be flushed before its end.
      if (!verbatim && FormulaGuard.isNeeded(utf8, 0, length)) {
        out.add('\'');
        guarded++;
      }
    }
    addQuoted(utf8, 0, length);
    if (last) {
      out.add('"');
    }
  }

  private void addQuoted(byte[] utf8, int offset, int end) {
    for (int i = offset; i < end; i++) {
      if (utf8[i] == '"') {
        out.add('"');
      }
      out.add(utf8[i]);
    }
  }

  @Override
  public long guarded() {
    return guarded;
  }
}
