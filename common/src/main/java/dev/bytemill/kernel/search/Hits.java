package dev.bytemill.kernel.search;

import java.util.List;

/**
 * Hits in order.
 *
 * @param pairs for each hit, its offset and then its pattern's place in the set
 * @param surroundings for each hit if context was asked for, the bytes before, of and after it
 */
public record Hits(long[] pairs, List<Surroundings> surroundings) {
  /** The bytes around a hit, cut short where the input ends. */
  public record Surroundings(byte[] before, byte[] match, byte[] after) {}

  public int size() {
    return pairs.length / 2;
  }

  public long offset(int hit) {
    return pairs[2 * hit];
  }

  public int pattern(int hit) {
    return (int) pairs[2 * hit + 1];
  }
}
