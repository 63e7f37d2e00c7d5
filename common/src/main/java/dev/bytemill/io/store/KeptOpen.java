package dev.bytemill.io.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What one thread keeps open from one input to the next, such as the archive that holds them all.
 * The least recently used is closed when room is needed, so a caller asks again before each use.
 */
public final class KeptOpen implements AutoCloseable {
  /** Enough for the longest chain of backing files, or for the deepest nest of streams. */
  private static final int ROOM = 160;

  private record Kept(Object key, Object value, int weight, Runnable close) {}

  /** The most recently used is last. */
  private final List<Kept> kept = new ArrayList<>();

  private int used;

  /**
   * The value for a key, which is opened if need be. It takes {@code weight} times the room of a
   * file.
   */
  public <T> T get(Object key, int weight, Class<T> type, Supplier<T> open, Consumer<T> close) {
    for (int i = kept.size() - 1; i >= 0; i--) {
      if (kept.get(i).key.equals(key)) {
        Kept found = kept.remove(i);
        kept.add(found);
        return type.cast(found.value);
      }
    }
    T value = open.get();
    kept.add(new Kept(key, value, weight, () -> close.accept(value)));
    used += weight;
    shrinkTo(ROOM);
    return value;
  }

  private void shrinkTo(int room) {
    while (used > room) {
      Kept oldest = kept.remove(0);
      used -= oldest.weight;
      oldest.close.run();
    }
  }

  @Override
  public void close() {
    try {
      shrinkTo(0);
    } finally {
      if (used > 0) {
        close();
      }
    }
  }
}
