package dev.bytemill.kernel.replace;

import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.Searcher;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.Framing;
import dev.bytemill.split.PartitionReader;
import org.jspecify.annotations.Nullable;

/** An input with each leftmost, non-overlapping occurrence replaced. */
final class ReplacingStream extends BulkInputStream {
  private final ChunkFeed feed;
  private final Searcher searcher;
  private final byte[] with;
  private final int patternLength;
  private final Runnable onReplace;
  private @Nullable Chunk chunk;

  /** The next offset to read, and the one up to which hits are known. */
  private long position;

  private long searched;
  private int hit;

  /** How much of the replacement has been given. */
  private int given;

  ReplacingStream(Input input, Replacement replacement, Stores stores, Runnable onReplace) {
    this.patternLength = replacement.length();
    this.feed = PartitionReader.of(input, Framing.margins(0, patternLength - 1), stores);
    this.searcher = replacement.pattern().searcher();
    this.with = replacement.with();
    this.onReplace = onReplace;
    this.position = input.start();
    this.searched = position;
    this.given = with.length;
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) {
    int done = 0;
    while (done < length) {
      if (given < with.length) {
        int n = Math.min(length - done, with.length - given);
        System.arraycopy(with, given, buffer, offset + done, n);
        given += n;
        done += n;
      } else if (chunk != null && position < searched) {
        done += upToNextHit(chunk, buffer, offset + done, length - done);
      } else if (done > 0 || !searchOn()) {
        break;
      }
    }
    return done == 0 ? -1 : done;
  }

  private int upToNextHit(Chunk in, byte[] buffer, int offset, int length) {
    while (hit < searcher.count() && in.offsetOf(searcher.index(hit)) < position) {
      hit++;
    }
    long next = hit < searcher.count() ? in.offsetOf(searcher.index(hit)) : searched;
    int n = (int) Math.min(length, next - position);
    System.arraycopy(in.bytes(), (int) (position - in.offsetOf(0)), buffer, offset, n);
    position += n;
    if (n == 0) {
      position += patternLength;
      given = 0;
      onReplace.run();
    }
    return n;
  }

  private boolean searchOn() {
    while (chunk == null || searched == chunk.offsetOf(chunk.to())) {
      chunk = feed.next();
      if (chunk == null) {
        return false;
      }
    }
    searched =
        chunk.offsetOf(searcher.search(chunk, (int) (searched - chunk.offsetOf(0)), Alignment.ANY));
    hit = 0;
    return true;
  }

  @Override
  public void close() {
    try (feed) {
      if (chunk != null) {
        chunk.verify();
      }
    }
  }
}
