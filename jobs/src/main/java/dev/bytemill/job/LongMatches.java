package dev.bytemill.job;

import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.search.AutomatonPattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps track of the matches of a search that were cut, or too long to follow, to warn of them. */
final class LongMatches {
  private long cut;
  private @Nullable Input firstGivenUp;

  synchronized void add(Input input, long cutHits, boolean gaveUp) {
    cut += cutHits;
    if (gaveUp && firstGivenUp == null) {
      firstGivenUp = input;
    }
  }

  synchronized List<String> warnings(long maxLength) {
    List<String> warnings = new ArrayList<>();
    if (cut > 0) {
      warnings.add(
          cut
              + " hit(s) were longer than "
              + maxLength
              + " bytes, and are cut there; raise --max-length to get them whole");
    }
    if (firstGivenUp != null) {
      warnings.add(
          firstGivenUp.name()
              + ": a possible match had not ended after "
              + AutomatonPattern.horizon(maxLength)
              + " bytes and was given up, so a hit may be missing here or in a later input; raise"
              + " --max-length, or bound the repeat, as in .{0,1000}");
    }
    return warnings;
  }
}
