package dev.bytemill.kernel.regex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where earlier runs of a DFA went. A run that is in the same state at the same index as
 * an earlier one has the same future, and jumps to where that one stopped. Without this, {@code
 * a|a+b} would read a long run of {@code a} again for each hit.
 */
final class RunMemo {
  private static final long MAX_WEIGHT = 8L << 20;

  /** How far a run has got, its state there unless it has died, and where its last match ended. */
  static final class Progress {
    int at;
    Dfa.@Nullable State state;
    int end = -1;
  }

  private record Place(int at, Dfa.State state) {}

  private record Joined(Progress progress, int at) {}

  private Map<Place, Progress> places = new HashMap<>();
  private final List<Joined> joined = new ArrayList<>();
  private long weight;

  void clear() {
    if (weight > 0) {
      places = new HashMap<>();
      weight = 0;
    }
  }

  /** An earlier run that passed this place and got further, if there is one. */
  @Nullable Progress visit(int at, Dfa.State state) {
    if (weight > MAX_WEIGHT) {
      clear();
    }
    Place place = new Place(at, state);
    Progress earlier = places.get(place);
    if (earlier == null) {
      if (joined.isEmpty()) {
        joined.add(new Joined(new Progress(), at));
      }
      places.put(place, joined.get(joined.size() - 1).progress);
      weight += state.weight();
      return null;
    }
    joined.add(new Joined(earlier, at));
    return earlier.at > at ? earlier : null;
  }

  /** Ends the current run. The runs that it joined have got just as far. */
  void finish(int at, Dfa.@Nullable State state, int end) {
    for (Joined one : joined) {
      one.progress.at = at;
      one.progress.state = state;
      one.progress.end = end >= one.at ? Math.max(end, one.progress.end) : one.progress.end;
    }
    joined.clear();
  }
}
