package dev.bytemill.mapreduce;

import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A local file whose reads are added to Hadoop's statistics, from which Spark and MapReduce take a
 * task's input bytes. Other stores are read through Hadoop, and so count their own.
 */
record CountedContent(Content content) implements Derived {
  static Input of(Input input) {
    return input.content().remote()
        ? input
        : input.withContent(new CountedContent(input.content()));
  }

  @Override
  public long size() {
    return content.size();
  }

  @Override
  public ByteSource open(Stores stores) {

    ByteSource source = content.open(stores);
    return new ByteSource() {
      @Override
      public int read(long position, byte[] buffer, int offset, int length) {
        int n = source.read(position, buffer, offset, length);
        SharedInputs.countLocalRead(Math.max(n, 0));
        return n;
      }

      @Override
      public long afterZeros(long position) {
        return source.afterZeros(position);
      }

      @Override
      public void verify() {
        source.verify();
      }

      @Override
      public void close() {
        source.close();
      }
    };
  }

  @Override
  public List<Content> sources() {
    return List.of(content);
  }

  @Override
  public String recipe() {
    return "counted";
  }

  @Override
  public @Nullable String identity() {
    return content.identity();
  }

  @Override
  public @Nullable FileEntry file() {
    return content.file();
  }

  @Override
  public long nextBorder(long position) {
    return content.nextBorder(position);
  }
}
