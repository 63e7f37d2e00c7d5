package dev.bytemill.kernel.search.output;

import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps track of the matches of a search that were cut, or too long to follow, to warn of them. */
public final class LongMatches {
  private long cut;
  private String firstGivenUp = "";
  private @Nullable Input lastGivenUp;
  private long inputs;

  /**
   * {@code gaveUp} is as in {@link Hits}. Results come in the order of their inputs and offsets.
   */
  public synchronized void add(Input input, long cutHits, long gaveUp) {
    cut += cutHits;
    if (gaveUp != Hits.NOWHERE && !input.equals(lastGivenUp)) {
      lastGivenUp = input;
      if (inputs++ == 0) {
        firstGivenUp = input.name() + ", offset " + gaveUp;
      }
    }
  }

  public synchronized List<String> warnings(long maxLength) {
    List<String> warnings = new ArrayList<>();
    if (cut > 0) {
      warnings.add(
          cut
              + " hit(s) were longer than "
              + maxLength
              + " bytes, and are cut there; raise --max-length to get them whole");
    }
    if (inputs > 0) {
      warnings.add(
          firstGivenUp
              + ": a possible match had not ended after "
              + AutomatonPattern.horizon(maxLength)
              + " bytes and was given up, so hits may be missing or in pieces from there on"
              + (inputs > 1 ? ", and in " + (inputs - 1) + " later input(s)" : "")
              + "; raise --max-length, or bound the repeat, as in .{0,1000}");
    }
    return warnings;
  }
}
