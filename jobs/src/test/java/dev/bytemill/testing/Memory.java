package dev.bytemill.testing;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import org.jspecify.annotations.Nullable;

/** Content in an array, whose reads give at most {@code step} bytes. */
public record Memory(byte[] bytes, int step) implements Content {
  public static Input input(byte[] bytes) {
    return Input.of("memory", new Memory(bytes, Integer.MAX_VALUE));
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public @Nullable String identity() {
    return null;
  }

  @Override
  public ByteSource open(Stores stores) {
    return new ByteSource() {
      @Override
      public int read(long position, byte[] buffer, int offset, int length) {
        if (position >= bytes.length) {
          return -1;
        }
        int n = (int) Math.min(Math.min(step, length), bytes.length - position);
        System.arraycopy(bytes, (int) position, buffer, offset, n);
        return n;
      }

      @Override
      public void verify() {}

      @Override
      public void close() {}
    };
  }
}
