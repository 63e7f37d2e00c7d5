package dev.bytemill.io.map;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Reads a stream at any position, as a container inside it needs. It remembers the last bytes, and
 * decodes at a few places at once; beyond those, it starts again.
 */
final class RewindingSource implements ByteSource {
  private static final int REMEMBERED = 8 << 20;
  private static final int PLACES = 3;
  private static final int STEP = 128 * 1024;

  /** Starting again and again would take quadratic time. */
  private static final int MAX_PASSES = 32;

  private final Input stream;
  private final Stores stores;

  /** The most recently used is first. */
  private final Deque<Place> places = new ArrayDeque<>();

  private long decoded;
  private long furthest;
  private boolean ended;

  RewindingSource(Input stream, Stores stores) {
    this.stream = stream;
    this.stores = stores;
  }

  /**
   * One pass over the stream. The byte at an offset lies in the ring at that offset modulo its
   * length.
   */
  private final class Place {
    final ByteSource source = stream.content().open(stores);
    byte[] ring = new byte[4096];
    long reached;

    /** Decodes more, and says whether there was any. */
    boolean advance() {
      if (reached == ring.length && ring.length < REMEMBERED) {
        ring = Arrays.copyOf(ring, 2 * ring.length);
      }
      int at = (int) (reached % ring.length);
      int n = source.read(reached, ring, at, Math.min(STEP, ring.length - at));
      reached += Math.max(0, n);
      decoded += Math.max(0, n);
      furthest = Math.max(furthest, reached);
      if (decoded / MAX_PASSES > furthest + REMEMBERED) {
        throw Failure.unreadable(
            stream.name()
                + ": what it holds must be read out of order, which took over "
                + MAX_PASSES
                + " passes; extract it with its own tool first");
      }
      ended |= n < 0;
      return n >= 0;
    }
  }

  @Override
  public int read(long position, byte[] buffer, int offset, int length) {
    Place place = nearest(position);
    try {
      while (place.reached <= position) {
        if (!place.advance()) {
          return -1;
        }
      }
    } catch (Failure e) {
      places.removeFirst().source.close();
      throw e;
    }
    int at = (int) (position % place.ring.length);
    int n = (int) Math.min(Math.min(length, place.ring.length - at), place.reached - position);
    System.arraycopy(place.ring, at, buffer, offset, n);
    return n;
  }

  /** Reads on to the end, unless some pass has been there, and gives its offset. */
  long measure() {
    if (!ended) {
      read(Long.MAX_VALUE, new byte[1], 0, 1);
    }
    return furthest;
  }

  private Place nearest(long position) {
    Place best = null;
    for (Place place : places) {
      if (place.reached - place.ring.length <= position
          && (best == null || place.reached > best.reached)) {
        best = place;
      }
    }
    if (best == null) {
      if (places.size() == PLACES) {
        places.removeLast().source.close();
      }
      best = new Place();
    }
    places.remove(best);
    places.addFirst(best);
    return best;
  }

  @Override
  public void verify() {
    if (!places.isEmpty()) {
      places.getFirst().source.verify();
    }
  }

  @Override
  public void close() {
    while (!places.isEmpty()) {
      places.remove().source.close();
    }
  }
}
