package dev.bytemill.io.map;

import dev.bytemill.io.input.Input;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * All that a format has to say of its content. It travels to tasks, so large tables stay in the
 * files.
 */
public interface ExtentMap extends Serializable {
  /** The files that it points into. */
  List<Input> files();

  /** The extent that holds a position of the content. It may reach past the content's end. */
  Extent at(long position, Parts parts);

  /** As {@link Content#nextBorder}. */
  default long nextBorder(long position) {
    return position;
  }

  /** Whether the content is one stream, which is decoded from its start to reach any position. */
  default boolean isStream() {
    return false;
  }

  /** The index of the last of some items that starts at or before a position; 0 if none does. */
  static <T> int floor(List<T> items, ToLongFunction<T> start, long position) {
    int low = 0;
    for (int high = items.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (start.applyAsLong(items.get(middle)) <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
