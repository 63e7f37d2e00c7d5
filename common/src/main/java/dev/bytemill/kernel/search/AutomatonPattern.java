package dev.bytemill.kernel.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.kernel.regex.Alphabet;
import dev.bytemill.kernel.regex.Node;
import dev.bytemill.kernel.regex.RegexParser;

/**
 * A pattern whose hits vary in length: a regular expression, or hex with ranges or alternatives.
 *
 * @param source as it was typed
 * @param length where a longer hit is cut
 * @param chained true for the leftmost-longest hits that do not overlap; false for the shortest at
 *     each offset
 * @param lazy whether it has a repeat that its author may have meant to be lazy
 */
public record AutomatonPattern(
    String label,
    String source,
    String fingerprint,
    Node tree,
    Alphabet alphabet,
    int length,
    boolean chained,
    boolean lazy)
    implements SearchPattern {
  public static final int DEFAULT_LENGTH = 4096;
  public static final int MAX_LENGTH = 1 << 20;

  /**
   * How far a match is followed, to tell a long one from none. Each chunk carries this much
   * look-ahead.
   */
  private static final int HORIZON = 64 * 1024;

  static AutomatonPattern regex(
      String label, String source, Alphabet alphabet, boolean ignoreCase, int maxLength) {
    RegexParser parser = new RegexParser(source, alphabet, ignoreCase);
    Node tree = parser.parse();
    int width = alphabet.width();
    int length = (int) Math.min(Math.max(1, maxLength / width), tree.maxLength()) * width;
    return new AutomatonPattern(
        label,
        source,
        "regex " + alphabet.encoding() + " " + ignoreCase + " " + length + " " + source,
        tree,
        alphabet,
        length,
        true,
        parser.sawLazyRepeat());
  }

  static AutomatonPattern hex(String label, String source, Node tree, int maxLength) {
    int length = tree.maxLength() == Node.UNBOUNDED ? maxLength : (int) tree.maxLength();
    return new AutomatonPattern(
        label,
        source,
        "hex " + length + " " + source,
        tree,
        new Alphabet(UTF_8),
        length,
        false,
        false);
  }

  @Override
  public String encoding() {
    return alphabet.encoding();
  }

  @Override
  public boolean mayMatchZeros() {
    return tree.mayMatchZeros();
  }

  /** Whether it can have a match that is too long to be found. */
  boolean outgrowsHorizon() {
    return tree.maxLength() * alphabet.width() > horizon();
  }

  /** The longest match that is found at all. */
  int horizon() {
    return (int) Math.min(tree.maxLength() * alphabet.width(), horizon(length));
  }

  /** How far a match is followed if hits are cut at some length. */
  public static long horizon(long maxLength) {
    return Math.max(HORIZON, 2 * maxLength);
  }
}
