package dev.bytemill.parquet;

import dev.bytemill.source.ByteSource;
import dev.bytemill.source.Content;
import dev.bytemill.source.RangeStream;
import dev.bytemill.store.Stores;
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
    RangeStream in = new RangeStream(source, 0, content.size());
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
}
