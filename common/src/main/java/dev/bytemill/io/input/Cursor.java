package dev.bytemill.io.input;

import dev.bytemill.io.store.Stores;

/**
 * Reads an input's range from a distance into it, and checks on closing that it has not changed.
 */
public final class Cursor extends BulkInputStream {
  private final ByteSource source;
  private final RangeStream range;

  public Cursor(Input input, long skip, Stores stores) {
    this.source = input.content().open(stores);
    this.range = new RangeStream(source, input.start() + skip, input.end());
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) {
    return range.readSome(buffer, offset, length);
  }

  @Override
  public void close() {
    try (source) {
      source.verify();
    }
  }
}
