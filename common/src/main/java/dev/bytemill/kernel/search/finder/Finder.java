package dev.bytemill.kernel.search.finder;

/** Finds some of a search's patterns. Finders are immutable and shared between threads. */
public interface Finder {
  /** Records the hits that start in {@code [from, to)}. It may stop once they overflow. */
  void find(Candidates in, int from, int to);

  /** Records the hits that start at one index. */
  void findAt(Candidates in, int at);
}
