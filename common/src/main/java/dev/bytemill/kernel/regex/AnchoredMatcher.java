package dev.bytemill.kernel.regex;

/**
 * Finds the match of one expression that starts at a given index. Trying ascending indexes of a
 * buffer takes linear time in all. It belongs to one thread.
 */
public final class AnchoredMatcher {
  /** Runs are compared at every 32nd byte, and only if an earlier one has passed it. */
  private static final int MEMO_STEP = 32;

  private final Dfa dfa;
  private final Alphabet alphabet;
  private final RunMemo memo = new RunMemo();
  private final int width;
  private final int lineEnd;
  private final int horizon;
  private final int enough;
  private byte[] bytes = new byte[0];
  private int floor;
  private int limit;
  private int furthest;

  /**
   * A matcher that knows no match of more than {@code horizon} bytes, and looks for none that is
   * longer once it has found one of more than {@code enough}.
   */
  public AnchoredMatcher(Nfa nfa, Alphabet alphabet, DfaMemory memory, int horizon, int enough) {
    this.dfa = new Dfa(nfa, alphabet, memory);
    this.alphabet = alphabet;
    this.width = alphabet.width();
    this.lineEnd = alphabet.lineEnd().nextSetBit(0);
    this.horizon = horizon;
    this.enough = enough;
  }

  /** Starts on a buffer. Lines end at both edges of {@code [floor, limit)}. */
  public void begin(byte[] bytes, int floor, int limit) {
    this.bytes = bytes;
    this.floor = floor;
    this.limit = limit;
    furthest = 0;
  }

  /** Frees what it remembers of the buffer. */
  public void end() {
    memo.clear();
  }

  /**
   * The length of the match at an index, which is above any tried since {@link #begin}; 0 if there
   * is none.
   */
  public int length(int start) {
    int row = dfa.start(start - width < floor ? lineEnd : alphabet.unitAt(bytes, start - width));
    int last = Math.min(start + horizon, limit);
    boolean remembering = furthest > start + 2 * MEMO_STEP;
    int end = start;
    int at = start;
    while (at <= last) {
      if (remembering && at % MEMO_STEP < width) {
        RunMemo.Progress earlier = memo.visit(at, dfa.state(row));
        if (earlier != null) {
          end = earlier.end >= at ? earlier.end : end;
          at = earlier.at;
          row = earlier.state == null ? Dfa.DEAD : dfa.row(earlier.state);
          if (row == Dfa.DEAD || at > last || end - start > enough) {
            break;
          }
        }
      }
      int entry =
          dfa.transition(
              row, dfa.column(at + width > limit ? lineEnd : alphabet.unitAt(bytes, at)));
      end = (entry & 1) != 0 ? at : end;
      row = entry >>> 1;
      at += width;
      if (row == Dfa.DEAD || end - start > enough) {
        break;
      }
    }
    furthest = Math.max(furthest, at);
    if (remembering) {
      memo.finish(at, row == Dfa.DEAD ? null : dfa.state(row), end);
    }
    return end - start;
  }
}
