package dev.bytemill.kernel.records;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.SortKey;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.Framing;
import dev.bytemill.split.PartitionReader;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Binary search in records that are sorted on a field. Every key that it reads must be in order.
 */
public final class SortedFile {
  private static final int PAGE = 4096;

  private final Input body;
  private final FileShape shape;
  private final SortKey key;
  private final SortKey.Reader reader;
  private final Stores stores;
  private final long first;
  private final long end;
  private final NavigableMap<Long, Object> seen = new TreeMap<>();

  public SortedFile(Input body, Decoding decoding, SortKey key, Stores stores) {
    if (!body.sized()) {
      throw Failure.usage(
          body.name()
              + ": --find cannot jump about in a pipe or compressed data; copy it to a plain file"
              + " first");
    }
    this.body = body;
    this.shape = decoding.shape();
    this.key = key;
    this.reader = key.reader(decoding);
    this.stores = stores;
    this.first = shape.index(body, body.start());
    this.end = shape.index(body, body.end());
  }

  /** The records that equal the key. */
  public Input equalRange() {
    if (first == end) {
      return body;
    }
    keyOf(first);
    keyOf(end - 1);
    return body.within(offset(firstAbove(-1)), offset(firstAbove(0)));
  }

  public long bytesRead() {
    return (long) seen.size() * shape.length();
  }

  private long firstAbove(int sign) {
    long low = first;
    long high = end;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (Integer.signum(SortKey.compare(keyOf(middle), reader.wanted)) > sign) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private Object keyOf(long index) {
    if (!seen.containsKey(index)) {
      int perPage = Math.max(1, PAGE / shape.length());
      long page = index - index % perPage;
      Input range =
          body.within(offset(Math.max(first, page)), offset(Math.min(end, page + perPage)));
      try (ChunkFeed feed = PartitionReader.of(range, Framing.units(shape.length()), stores)) {
        for (Chunk chunk = feed.next(); chunk != null; chunk = feed.next()) {
          for (int at = chunk.from(); at < chunk.to(); at += shape.length()) {
            note(shape.index(body, chunk.offsetOf(at)), reader.at(chunk, at));
          }
        }
      }
    }
    return requireNonNull(seen.get(index));
  }

  private void note(long index, Object value) {
    Map.Entry<Long, Object> before = seen.lowerEntry(index);
    Map.Entry<Long, Object> after = seen.higherEntry(index);
    if ((before != null && SortKey.compare(before.getValue(), value) > 0)
        || (after != null && SortKey.compare(value, after.getValue()) > 0)) {
      throw key.unsorted(body, shape, index);
    }
    seen.put(index, value);
  }

  private long offset(long index) {
    return body.origin() + index * shape.length();
  }
}
