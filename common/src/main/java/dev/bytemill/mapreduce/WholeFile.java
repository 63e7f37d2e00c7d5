package dev.bytemill.mapreduce;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.store.Stores;
import dev.bytemill.split.Split;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;

/** One file of any size, to be read as a stream within its task. */
public final class WholeFile {
  final Split split;
  final Stores stores;

  WholeFile(Split split, Stores stores) {
    this.split = split;
    this.stores = stores;
  }

  /** The bytes that {@link #open} will give; empty if the file is unpacked as it is read. */
  public OptionalLong size() {
    return split.input().sized()
        ? OptionalLong.of(split.end() - split.start())
        : OptionalLong.empty();
  }

  /**
   * A new stream, for the caller to close. It fails if the file has changed since it was listed.
   */
  public InputStream open() {
    ByteSource source = split.input().content().open(stores);
    return new BufferedInputStream(new RangeStream(source, split.start(), split.end()), 64 * 1024) {
      @Override
      public void close() throws IOException {
        try (source) {
          super.close();
          source.verify();
        }
      }
    };
  }
}
