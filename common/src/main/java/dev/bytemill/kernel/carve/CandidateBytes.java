package dev.bytemill.kernel.carve;

import dev.bytemill.format.carve.Walk;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.store.Stores;
import dev.bytemill.split.Chunk;
import org.jspecify.annotations.Nullable;

/** Gives a walk the chunk that is being searched, and reads what lies outside it. */
final class CandidateBytes implements Walk.Bytes, AutoCloseable {
  private static final int FIRST_READ = 8 * 1024;
  private static final int MOST_READ = 256 * 1024;

  private final Input input;
  private final Input whole;
  private final Parts parts;
  private Walk.Piece chunk = new Walk.Piece(new byte[0], 0, 0, 0);
  private Walk.Piece outside = chunk;
  private long end;

  CandidateBytes(Input input, Stores stores) {
    this.input = input;
    this.whole = Input.of(input.name(), input.content());
    this.parts = new Parts(stores);
    this.end = input.end();
  }

  void use(Chunk next) {
    chunk =
        new Walk.Piece(
            next.bytes(),
            next.offsetOf(0),
            next.offsetOf(next.floor()),
            next.offsetOf(next.limit()));
  }

  @Override
  public Walk.@Nullable Piece at(long offset) {
    if (offset >= chunk.start() && offset < chunk.end()) {
      return chunk;
    } else if (offset >= end) {
      return null;
    } else if (offset < outside.start() || offset >= outside.end()) {
      // Reads grow while a walk goes straight on, and are small while it jumps.
      int length =
          offset == outside.end()
              ? Math.max(FIRST_READ, Math.min(MOST_READ, 2 * outside.bytes().length))
              : FIRST_READ;
      byte[] bytes = parts.of(whole).upTo(offset, (int) Math.min(length, end - offset));
      if (bytes.length == 0) {
        end = endBefore(offset);
        return null;
      }
      outside = new Walk.Piece(bytes, offset, offset, offset + bytes.length);
    }
    return outside;
  }

  /** A stream has turned out to end before an offset. */
  private long endBefore(long offset) {
    return Math.min(offset, parts.of(whole).measure());
  }

  @Override
  public long start() {
    return input.start();
  }

  /** A range of a stream may reach past the stream's end. */
  @Override
  public long end() {
    return input.sized() ? end : endBefore(end);
  }

  void verify() {
    parts.verify();
  }

  @Override
  public void close() {
    parts.close();
  }
}
