package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.TerminalText;

/** Rows for people: tabs between values, and control characters made visible. */
final class TabWriter extends RowWriter {
  private int column;

  TabWriter(ByteBuilder out) {
    super(out);
  }

  @Override
  void next() {
    if (column++ > 0) {
      out.add('\t');
    }
  }

  @Override
  public void endRow() {
    out.add('\n');
    column = 0;
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    next();
    out.add(TerminalText.text(new String(utf8, offset, length, UTF_8)));
  }
}
