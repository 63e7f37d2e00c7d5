package dev.bytemill.kernel.compare;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.ComputedSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Zero where two inputs agree, at the offsets of the first. If both have a size it ends with the
 * shorter; otherwise what one has beyond the other differs.
 */
public record Difference(Input a, Input b) implements Derived {
  public static Input of(Input a, Input b) {
    Difference difference = new Difference(a, b);
    return Input.of(a.name() + " or " + b.name(), difference).slice(a.start(), Long.MAX_VALUE);
  }

  @Override
  public long size() {
    return a.sized() && b.sized() ? a.start() + Math.min(a.length(), b.length()) : UNKNOWN;
  }

  @Override
  public List<Content> sources() {
    return List.of(a.content(), b.content());
  }

  @Override
  public String recipe() {
    return "difference " + a.start() + "-" + a.end() + " " + b.start() + "-" + b.end();
  }

  @Override
  public @Nullable FileEntry file() {
    return a.content().file();
  }

  @Override
  public long cost(long length) {
    return 2 * length;
  }

  @Override
  public ByteSource open(Stores stores) {
    return new ComputedSource(
        a.name(),
        size(),
        position -> {
          long skip = size() == UNKNOWN ? 0 : position - a.start();
          Cursor first = new Cursor(a, skip, stores);
          try {
            return new ComputedSource.Start(
                a.start() + skip, new Xor(first, new Cursor(b, skip, stores)));
          } catch (Failure e) {
            first.close();
            throw e;
          }
        });
  }

  private static final class Xor extends BulkInputStream {
    private final Cursor first;
    private final Cursor second;
    private byte[] other = new byte[0];

    Xor(Cursor first, Cursor second) {
      this.first = first;
      this.second = second;
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
      other = other.length < length ? new byte[length] : other;
      int ofFirst = first.readNBytes(buffer, offset, length);
      int ofSecond = second.readNBytes(other, 0, length);
      int shared = Math.min(ofFirst, ofSecond);
      int differs = Arrays.mismatch(buffer, offset, offset + shared, other, 0, shared);
      int equal = differs < 0 ? shared : differs;
      Arrays.fill(buffer, offset, offset + equal, (byte) 0);
      for (int i = equal; i < shared; i++) {
        buffer[offset + i] ^= other[i];
      }
      int longer = Math.max(ofFirst, ofSecond);
      Arrays.fill(buffer, offset + shared, offset + longer, (byte) -1);
      return longer == 0 ? -1 : longer;
    }

    @Override
    public void close() {
      try (second) {
        first.close();
      }
    }
  }
}
