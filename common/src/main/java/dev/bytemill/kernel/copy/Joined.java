package dev.bytemill.kernel.copy;

import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.ComputedSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Inputs end to end.
 *
 * @param first the offset of the first part, which is above 0 once earlier ones are left out
 */
public record Joined(String name, List<Input> parts, long first, long size) implements Derived {
  public static Input of(String name, List<Input> parts) {
    long size =
        parts.stream().allMatch(Input::sized)
            ? parts.stream().mapToLong(Input::length).sum()
            : UNKNOWN;
    return Input.of(name, new Joined(name, List.copyOf(parts), 0, size));
  }

  @Override
  public List<Content> sources() {
    return parts.stream().map(Input::content).toList();
  }

  @Override
  public String recipe() {
    return parts.stream()
        .map(part -> part.start() + "-" + part.end())
        .collect(Collectors.joining(" ", "joined ", ""));
  }

  @Override
  public Joined narrow(long start, long end) {
    int from = 0;
    long offset = first;
    while (from < parts.size() && offset + parts.get(from).length() <= start) {
      offset += parts.get(from++).length();
    }
    int to = from;
    for (long reach = offset; to < parts.size() && reach < end; to++) {
      reach += parts.get(to).length();
    }
    return new Joined(name, List.copyOf(parts.subList(from, to)), offset, size);
  }

  @Override
  public ByteSource open(Stores stores) {
    return new ComputedSource(
        name,
        size,
        position -> {
          Joined rest = size == UNKNOWN ? this : narrow(position, size);
          long skip = size == UNKNOWN ? 0 : position - rest.first;
          return new ComputedSource.Start(
              rest.first + skip, new Sequence(rest.parts.iterator(), skip, stores));
        });
  }

  /** Has one part open at a time. */
  private static final class Sequence extends BulkInputStream {
    private final Iterator<Input> parts;
    private final Stores stores;
    private @Nullable Cursor current;
    private long skip;

    Sequence(Iterator<Input> parts, long skip, Stores stores) {
      this.parts = parts;
      this.skip = skip;
      this.stores = stores;
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
      int n = current == null ? -1 : current.read(buffer, offset, length);
      while (n < 0 && parts.hasNext()) {
        close();
        current = new Cursor(parts.next(), skip, stores);
        skip = 0;
        n = current.read(buffer, offset, length);
      }
      return n;
    }

    @Override
    public void close() {
      Cursor open = current;
      current = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
