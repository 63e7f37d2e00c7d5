package dev.bytemill.kernel.search;

import dev.bytemill.io.input.Input;
import java.util.ArrayDeque;
import java.util.Deque;

/** Offsets at which a task of this JVM has known where each expression's last hit ends. */
final class ChainPoints {
  private static final int KEPT = 64;

  /** For each automaton, {@code free} has the offset before which no hit may start. */
  record Point(Input input, long offset, long[] free) {}

  private final Deque<Point> points = new ArrayDeque<>();

  synchronized void add(Input input, long offset, long[] free) {
    if (points.size() == KEPT) {
      points.removeFirst();
    }
    points.add(new Point(input, offset, free.clone()));
  }

  /** The last point of an input up to an offset; at worst, its start. */
  synchronized Point before(Input input, long offset, int automata) {
    Point best = new Point(input, input.start(), new long[automata]);
    for (Point point : points) {
      if (point.offset <= offset && point.offset > best.offset && point.input.equals(input)) {
        best = point;
      }
    }
    return best;
  }
}
