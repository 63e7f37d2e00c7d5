package dev.bytemill.kernel.regex;

import java.util.ArrayList;
import java.util.List;

/** The memory that one thread's automata share. When it is used up, they all start afresh. */
public final class DfaMemory {
  private static final long LIMIT = 8L << 20;
  private final List<Dfa> automata = new ArrayList<>();
  private long used;

  void add(Dfa dfa) {
    automata.add(dfa);
  }

  void take(long bytes) {
    used += bytes;
    if (used > LIMIT) {
      automata.forEach(Dfa::forget);
      used = bytes;
    }
  }
}
