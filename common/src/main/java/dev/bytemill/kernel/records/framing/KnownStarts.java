package dev.bytemill.kernel.records.framing;

import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.records.spec.Decoding;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What this JVM has learnt of where the records of one input start. It is shared by all who read
 * the same range of the same unchanged content with the same framing.
 *
 * <p>All inputs together keep at most {@link #MAX_BYTES}, and those used longest ago are forgotten
 * first. An index takes 64 KiB for each GiB of input.
 */
public final class KnownStarts {
  static final long MAX_BYTES = 32L << 20;

  private static final int ENTRY_BYTES = 512;
  private static final int MARK_BYTES = 2 * Long.BYTES;

  /** In the order of use. It is also the lock for {@link #total} and {@link #bytes}. */
  private static final Map<Key, KnownStarts> ALL = new LinkedHashMap<>(16, 0.75f, true);

  private static long total;

  private record Key(String identity, long start, long end, long origin, String rule) {}

  private volatile RecordIndex.Marks marks;

  /** What this counts for in {@link #total}; 0 if it is not kept. */
  private long bytes;

  private KnownStarts(Input body) {
    this.marks = RecordIndex.Marks.atStartOf(body);
  }

  /** Ask before reading, so that a change during the reading gives later callers a new entry. */
  public static KnownStarts of(Decoding decoding, Input body) {
    KnownStarts fresh = new KnownStarts(body);
    String identity = body.content().identity();
    if (identity == null) {
      return fresh;
    }
    Key key =
        new Key(identity, body.start(), body.end(), body.origin(), Framer.of(decoding).rule());
    synchronized (ALL) {
      KnownStarts known = ALL.putIfAbsent(key, fresh);
      if (known != null) {
        return known;
      }
      fresh.count(ENTRY_BYTES + 2L * (identity.length() + key.rule.length()));
      return fresh;
    }
  }

  /** The input with its index; null unless that covers all of it. */
  public @Nullable Input indexed(Decoding decoding, Input body) {
    RecordIndex.Marks known = marks;
    return known.complete() ? known.on(body, decoding.first()) : null;
  }

  /** Remembers an index of this input, if it reaches further than what is known. */
  public void keep(RecordIndex index) {
    RecordIndex.Marks made = index.marks();
    synchronized (ALL) {
      if (!marks.complete() && (made.complete() || made.last() > marks.last())) {
        grow((long) MARK_BYTES * (made.offsets().length - marks.offsets().length));
        marks = made;
      }
    }
  }

  private void grow(long more) {
    synchronized (ALL) {
      if (bytes > MAX_BYTES - more) {
        ALL.values().remove(this); // It would push out all the others, and then itself.
        forget();
      } else if (bytes > 0) {
        count(more);
      }
    }
  }

  private void count(long more) {
    bytes += more;
    total += more;
    for (Iterator<KnownStarts> oldest = ALL.values().iterator(); total > MAX_BYTES; ) {
      oldest.next().forget();
      oldest.remove();
    }
  }

  private void forget() {
    total -= bytes;
    bytes = 0;
  }
}
