package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.Store;
import java.util.Arrays;

/** Open content, read by one thread. Every fault is a {@link Failure} that names the file. */
public interface ByteSource extends AutoCloseable {
  /** How many bytes {@link #head} gives: enough for any byte-order mark. */
  int HEAD = 4;

  /**
   * Reads between one and {@code length} bytes, or returns -1 at the end. Content of unknown size
   * can only be read forwards. Content of known size fails rather than end early.
   */
  int read(long position, byte[] buffer, int offset, int length);

  /** Reads until {@code length} bytes have come or the content ends, and says how many came. */
  default int fill(long position, byte[] buffer, int offset, int length) {
    int done = 0;
    while (done < length) {
      int n = read(position + done, buffer, offset + done, length - done);
      if (n < 0) {
        break;
      }
      done += n;
    }
    return done;
  }

  /** The first bytes of the content, wherever reading stands. */
  default byte[] head() {
    byte[] head = new byte[HEAD];
    return Arrays.copyOf(head, fill(0, head, 0, HEAD));
  }

  /** As {@link Store.OpenFile#afterZeros}. */
  default long afterZeros(long position) {
    return position;
  }

  /** Fails if the content is no longer the version that was listed. */
  void verify();

  @Override
  void close();
}
