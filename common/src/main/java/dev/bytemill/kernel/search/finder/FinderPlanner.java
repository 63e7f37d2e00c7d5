package dev.bytemill.kernel.search.finder;

import static java.util.Objects.requireNonNull;

import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.kernel.search.pattern.SearchPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares patterns out among finders. Patterns go together if they have an anchor of the same shape,
 * and shapes are few, so the number of finders does not grow with the number of patterns.
 */
public final class FinderPlanner {
  /** A vector pass costs about a third of a hashing pass. */
  private static final int MAX_PROBED = 3;

  private static final int OWN_SHAPES = 8;
  private static final int SHARING_BITS = 22;

  /**
   * Shapes that any pattern can fall back on: literal runs, runs in either case, nibbles, nothing.
   */
  private static final List<Long> FALLBACKS =
      List.of(
          -1L,
          0xDFDFDFDFDFDFDFDFL,
          0xFFFFFFFFL,
          0xDFDFDFDFL,
          0xFFFFFFL,
          0xFFFFL,
          0xDFDFL,
          0xFFL,
          0xDFL,
          0xF0L,
          0x0FL,
          0L);

  private FinderPlanner() {}

  /**
   * Finders for those of some patterns that have one length. Their hits have places in that array.
   */
  public static List<Finder> plan(@Nullable SearchPattern[] all) {
    int[] ids =
        IntStream.range(0, all.length).filter(id -> all[id] instanceof BytePattern).toArray();
    BytePattern[] patterns = new BytePattern[ids.length];
    Arrays.setAll(patterns, i -> (BytePattern) requireNonNull(all[ids[i]]));
    List<Finder> finders = new ArrayList<>();
    if (patterns.length <= MAX_PROBED) {
      for (int id = 0; id < patterns.length; id++) {
        finders.add(new ProbeFinder(new Verifier(patterns[id], ids[id])));
      }
      return finders;
    }
    List<Long> shapes = shapes(patterns);
    byte[] sharing = countWindows(patterns);
    Map<Long, List<HashFinder.Anchored>> groups = new LinkedHashMap<>();
    for (int id = 0; id < patterns.length; id++) {
      for (long shape : shapes) {
        int offset = bestAnchor(patterns[id], shape, sharing);
        if (offset >= 0) {
          groups
              .computeIfAbsent(shape, s -> new ArrayList<>())
              .add(new HashFinder.Anchored(new Verifier(patterns[id], ids[id]), offset));
          break;
        }
      }
    }
    groups.forEach(
        (shape, group) -> {
          if (group.size() > MAX_PROBED) {
            finders.add(new HashFinder(shape, group));
          } else {
            group.forEach(anchored -> finders.add(new ProbeFinder(anchored.verifier())));
          }
        });
    return finders;
  }

  /**
   * The masks to hash under: those that suit most patterns, then the fallbacks. The most selective
   * comes first.
   */
  private static List<Long> shapes(BytePattern[] patterns) {
    Map<Long, Integer> popularity = new TreeMap<>();
    for (BytePattern pattern : patterns) {
      long best = 0;
      for (int at = 0; at < pattern.length() && best != -1; at++) {
        long shape = BytePattern.word(pattern.mask(), at);
        if (pattern.mask()[at] != 0 && Long.bitCount(shape) > Long.bitCount(best)) {
          best = shape;
        }
      }
      popularity.merge(best, 1, Integer::sum);
    }
    Stream<Long> own =
        popularity.entrySet().stream()
            .filter(
                shape ->
                    shape.getValue() * 4 * OWN_SHAPES >= patterns.length
                        && shape.getValue() > MAX_PROBED)
            .sorted(Map.Entry.<Long, Integer>comparingByValue().reversed())
            .limit(OWN_SHAPES)
            .map(Map.Entry::getKey);
    return Stream.concat(own, FALLBACKS.stream())
        .distinct()
        .sorted(Comparator.comparingInt(shape -> -Long.bitCount(shape)))
        .toList();
  }

  /** Roughly how often each eight bytes occur among the patterns. */
  private static byte[] countWindows(BytePattern[] patterns) {
    byte[] counts = new byte[1 << SHARING_BITS];
    for (BytePattern pattern : patterns) {
      for (int at = 0; at < pattern.length(); at++) {
        int slot = slot(pattern, at);
        counts[slot] = (byte) Math.min(Byte.MAX_VALUE, counts[slot] + 1);
      }
    }
    return counts;
  }

  private static int slot(BytePattern pattern, int at) {
    return WordFilter.hash(BytePattern.word(pattern.value(), at), Long.SIZE - SHARING_BITS);
  }

  /**
   * The offset of the most telling anchor: rare bytes, no runs, and not shared. -1 if none fits.
   */
  private static int bestAnchor(BytePattern pattern, long shape, byte[] sharing) {
    int best = -1;
    int bestScore = Integer.MIN_VALUE;
    for (int at = 0; at < pattern.length(); at++) {
      if ((BytePattern.word(pattern.mask(), at) & shape) != shape) {
        continue;
      }
      int score = -2 * sharing[slot(pattern, at)];
      for (int i = 0; i < Long.BYTES && shape >>> (Byte.SIZE * i) != 0; i++) {
        byte value = pattern.value()[at + i];
        boolean repeats = i > 0 && value == pattern.value()[at + i - 1];
        score += repeats ? 0 : Rarity.of(value, (byte) (shape >>> (Byte.SIZE * i)));
      }
      if (score > bestScore) {
        best = at;
        bestScore = score;
      }
    }
    return best;
  }
}
