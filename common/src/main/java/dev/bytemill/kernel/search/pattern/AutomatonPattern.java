package dev.bytemill.kernel.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.kernel.regex.Alphabet;
import dev.bytemill.kernel.regex.Node;
import dev.bytemill.kernel.regex.RegexParser;

/**
 * A pattern whose hits vary in length: a regular expression, or hex with ranges or alternatives.
 *
 * @param source as it was typed
 * @param length where a longer hit is cut when it is shown
 * @param chained true for the leftmost-longest hits that do not overlap; false for the shortest at
 *     each offset
 */
public record AutomatonPattern(
    String label,
    String source,
    String fingerprint,
    Node tree,
    Alphabet alphabet,
    int length,
    boolean chained)
    implements SearchPattern {
  public static final int DEFAULT_LENGTH = 4096;
  public static final int MAX_LENGTH = 1 << 20;

  /**
   * How far a match is followed, to tell a long one from none. Each chunk carries this much
   * look-ahead.
   */
  private static final int HORIZON = 64 * 1024;

  /** {@code flags} are those of {@link RegexParser}. */
  static AutomatonPattern regex(
      String label, String source, String flags, Alphabet alphabet, TextSyntax options) {
    RegexParser parser =
        new RegexParser(
            source, alphabet, flags + (options.ignoreCase() ? "i" : ""), options.warnings());
    Node tree = parser.parse();
    String meaning = flags.replace("y", "");
    int width = alphabet.width();
    int length = (int) Math.min(Math.max(1, options.maxLength() / width), tree.maxLength()) * width;
    boolean corrected = parser.corrected() || width > 1 || tree.maxLength() > length;
    return new AutomatonPattern(
        label,
        source,
        String.join(
            " ",
            kind("regex", corrected),
            alphabet.encoding(),
            String.valueOf(options.ignoreCase()),
            String.valueOf(length),
            meaning.isEmpty() ? source : "(?" + meaning + ")" + source),
        tree,
        alphabet,
        length,
        true);
  }

  static AutomatonPattern hex(String label, String source, Node tree, int maxLength) {
    boolean endless = tree.maxLength() == Node.UNBOUNDED;
    int length = endless ? maxLength : (int) tree.maxLength();
    return new AutomatonPattern(
        label,
        source,
        kind("hex", endless) + " " + length + " " + source,
        tree,
        new Alphabet(UTF_8),
        length,
        false);
  }

  /**
   * The first word of a fingerprint. Version 0.1.0 gave other hits for some forms, for UTF-16, and
   * after a hit that was cut, so its checkpoints of those must not be found.
   */
  private static String kind(String word, boolean corrected) {
    return corrected ? word + "2" : word;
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
  public boolean outgrowsHorizon() {
    return tree.maxLength() * alphabet.width() > horizon();
  }

  /** The longest match that is found at all. */
  public int horizon() {
    return (int) Math.min(tree.maxLength() * alphabet.width(), horizon(length));
  }

  /** How far a match is followed if hits are cut at some length. */
  public static long horizon(long maxLength) {
    return Math.max(HORIZON, 2 * maxLength);
  }
}
