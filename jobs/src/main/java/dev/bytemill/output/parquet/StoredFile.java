package dev.bytemill.output.parquet;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.store.Stores;
import java.io.BufferedInputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** Lets Parquet read a file of any store. */
record StoredFile(Content content, Stores stores) implements InputFile {
  @Override
  public long getLength() {
    return content.size();
  }

  @Override
  public SeekableInputStream newStream() {
    ByteSource source = content.open(stores);
    Buffered in = new Buffered(new RangeStream(source, 0, content.size()));
    return new DelegatingSeekableInputStream(in) {
      @Override
      public long getPos() {
        return in.position();
      }

      @Override
      public void seek(long position) {
        in.seek(position);
      }

      @Override
      public void close() {
        source.close();
      }
    };
  }

  /** Parquet copies a row group in reads of 8 KiB. */
  private static final class Buffered extends BufferedInputStream {
    private final RangeStream range;

    Buffered(RangeStream range) {
      super(range, 256 * 1024);
      this.range = range;
    }

    long position() {
      return range.position() - (count - pos);
    }

    void seek(long position) {
      if (position != position()) {
        range.seek(position);
        pos = count;
      }
    }
  }
}
