package dev.bytemill.kernel.records.framing;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.split.Split;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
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
  private static final int PROOF_BYTES = 96;
  private static final int MARK_BYTES = 2 * Long.BYTES;

  /** In the order of use. It is also the lock for {@link #total} and {@link #bytes}. */
  private static final Map<Key, KnownStarts> ALL = new LinkedHashMap<>(16, 0.75f, true);

  private static long total;

  private record Key(String identity, long start, long end, long origin, String rule) {}

  private volatile RecordIndex.Marks marks;

  /** For some offsets past the marks, where the first unit from there on starts. */
  private final Map<Long, Long> proven = new ConcurrentHashMap<>();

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

  /**
   * The input with an index up to an offset. This thread walks what is missing of that, while
   * others that need it wait, so no range is walked twice.
   */
  public Input indexedTo(long offset, Decoding decoding, Input body, Stores stores) {
    if (isFarFrom(offset)) {
      synchronized (this) {
        if (isFarFrom(offset)) {
          RecordIndex index = new RecordIndex(new WalkKernel(decoding), body, stores, marks);
          index.walkTo(offset);
          keep(index);
        }
      }
    }
    return marks.on(body, 0);
  }

  private boolean isFarFrom(long offset) {
    RecordIndex.Marks known = marks;
    return !known.complete() && offset - known.last() > WalkKernel.MARK_EVERY;
  }

  /**
   * A scanner for the chunks of a split. Without an index, it reads the input from its start only
   * if no {@link StartProof} holds, or once a record's number is asked for.
   */
  public static RecordScanner scanner(Decoding decoding, Split split, Stores stores) {
    Input body = split.input();
    return split.start() == body.start() || body.content() instanceof Indexed
        ? RecordScanner.at(decoding, body, split.start(), stores)
        : of(decoding, body).scannerAt(split.start(), decoding, body, stores);
  }

  private RecordScanner scannerAt(long offset, Decoding decoding, Input body, Stores stores) {
    Supplier<RecordScanner> walked =
        () -> RecordScanner.at(decoding, indexedTo(offset, decoding, body, stores), offset, stores);
    RecordIndex.Marks known = marks;
    Long start = proven.get(offset);
    if (known.complete() || offset <= known.last()) {
      return walked.get();
    } else if (start == null) {
      start = StartProof.find(decoding, body, known.last(), offset, stores);
      if (proven.putIfAbsent(offset, start) == null) {
        grow(PROOF_BYTES);
      }
    }
    return start == StartProof.NONE
        ? walked.get()
        : RecordScanner.unnumbered(decoding, body, start, () -> walked.get().nextIndex());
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
