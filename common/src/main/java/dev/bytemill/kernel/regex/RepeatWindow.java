package dev.bytemill.kernel.regex;

import java.util.Arrays;

/**
 * A counted repeat of a body of one length, for a {@link ReverseScan}. Its score at a position is
 * the best score of the step after it, over the positions that an allowed number of bodies reach.
 * Those positions form a window that slides to the left, so its best is kept in constant time.
 *
 * <p>Positions that are a whole number of bodies apart form a lane, and lanes never meet.
 */
final class RepeatWindow {
  private final Node.Repeat repeat;
  private final UnitBuffer units;
  private final int bodyBytes;
  private final int edge;
  private final int atEdge;
  private final Lane[] lanes;
  private int lane;
  private boolean advanced;

  RepeatWindow(Node.Repeat repeat, UnitBuffer units, int edge, int atEdge) {
    this.repeat = repeat;
    this.units = units;
    this.bodyBytes = (int) repeat.body().minLength() * units.alphabet().width();
    this.edge = edge;
    this.atEdge = atEdge;
    lanes = new Lane[(int) repeat.body().minLength()];
    Arrays.setAll(lanes, any -> new Lane());
  }

  /** The score at the next position to the left, given that of the step after the repeat there. */
  int score(int at, int after) {
    Lane current = lanes[lane];
    if (!advanced) {
      advanced = true;
      current.advance(at);
    }
    return Math.max(current.best(), repeat.min() == 0 ? after : ReverseScan.NONE);
  }

  /** Leaves a position, with the final score of the step after the repeat there. */
  void pass(int after) {
    lanes[lane].waiting[lanes[lane].turn % lanes[lane].waiting.length] = after;
    lane = lane + 1 == lanes.length ? 0 : lane + 1;
    advanced = false;
  }

  /** The index after a node of one length, if it matches at an index; otherwise -1. */
  private int match(Node node, int at) {
    if (node instanceof Node.Unit unit) {
      return unit.set().get(units.at(at)) ? at + units.alphabet().width() : -1;
    } else if (node instanceof Node.Assertion assertion) {
      Alphabet alphabet = units.alphabet();
      return assertion.holds(alphabet.kind(units.before(at)), alphabet.kind(units.at(at)))
          ? at
          : -1;
    }
    int end = at;
    if (node instanceof Node.Repeat inner) {
      for (int i = 0; i < inner.min() && end >= 0; i++) {
        end = match(inner.body(), end);
      }
      return end;
    }
    boolean either = node instanceof Node.Either;
    for (Node child : node.children()) {
      end = match(child, either ? at : end);
      if (either == (end >= 0)) {
        break;
      }
    }
    return end;
  }

  private final class Lane {
    /** By turn, the scores of the positions that are still too near to be in the window. */
    final int[] waiting = new int[Math.max(1, repeat.min())];

    /** How many positions of this lane came before the current one. */
    int turn = -1;

    /** How many bodies match in a row from the current position. */
    private int run;

    /** Whether that row goes on up to the edge. */
    private boolean open;

    /**
     * The window's candidates from {@code first} up to {@code last}, each a turn and a score. Turns
     * ascend and scores descend: an entry that is further away and no better can never be the best.
     */
    private int[] queue = new int[16];

    private int first;
    private int last;

    void advance(int at) {
      turn++;
      boolean cut = at + bodyBytes > edge;
      boolean matches = !cut && match(repeat.body(), at) >= 0;
      run = matches ? run + 1 : 0;
      open = cut || (matches && open);
      if (run >= waiting.length) {
        add(turn - waiting.length, waiting[turn % waiting.length]);
      }
      while (first < last && turn - queue[first] > Math.min(run, repeat.max())) {
        first += 2;
      }
    }

    private void add(int itsTurn, int score) {
      if (score == ReverseScan.NONE) {
        return;
      }
      while (first < last && queue[last - 1] <= score) {
        last -= 2;
      }
      if (last == queue.length) {
        queue = Arrays.copyOfRange(queue, first, first + 2 * (last - first) + 16);
        last -= first;
        first = 0;
      }
      queue[last++] = itsTurn;
      queue[last++] = score;
    }

    int best() {
      int best = first < last ? queue[first + 1] : ReverseScan.NONE;
      return open && run < repeat.max() ? Math.max(best, atEdge) : best;
    }
  }
}
