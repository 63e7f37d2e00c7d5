package dev.bytemill.kernel.search.pattern;

import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.regex.Node;
import dev.bytemill.kernel.regex.RegexParser;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Hex with YARA's comments, ranges, alternatives and negation, around the runs that {@link
 * HexSyntax} reads.
 */
public final class YaraSyntax {
  private static final Pattern COMMENT =
      Pattern.compile("/\\*.*?\\*/|(?://|#)[^\\n]*|^\\s*\\$\\w*\\s*=", Pattern.DOTALL);
  private static final Pattern OPERATOR =
      Pattern.compile("[(|)~]|\\[\\s*(\\d{0,9})\\s*-\\s*(\\d{0,9})\\s*\\]");
  private static final Pattern NO_BYTES = Pattern.compile("[\\s\\h,:;{}]*");

  private final String text;
  private final Map<Integer, Node> units = new HashMap<>();
  private int at;

  private YaraSyntax(String text) {
    this.text = text;
  }

  /** A text with spaces in place of its comments, and of a name such as {@code $a =}. */
  static String withoutComments(String text) {
    return text.indexOf('/') < 0 && text.indexOf('#') < 0 && text.indexOf('$') < 0
        ? text
        : COMMENT.matcher(text).replaceAll(comment -> " ".repeat(comment.group().length()));
  }

  /** {@code maxLength} is where a hit is cut if a range has no upper bound. */
  public static SearchPattern pattern(String label, String typed, int maxLength) {
    String text = withoutComments(typed);
    HexSyntax.checkBraces(text);
    if (!OPERATOR.matcher(text).find()) {
      return HexSyntax.pattern(label, text);
    }
    YaraSyntax parser = new YaraSyntax(text);
    Node tree = parser.either(0);
    if (parser.at < text.length()) {
      throw parser.wrong(parser.at, "this ) closes no group");
    }
    if (tree.size() > BytePattern.MAX_LENGTH) {
      throw HexSyntax.wrong(
          text, "it spans more than " + BytePattern.MAX_LENGTH + " bytes, the limit");
    }
    return AutomatonPattern.hex(label, text, tree, maxLength);
  }

  private Node either(int depth) {
    if (depth > RegexParser.MAX_DEPTH) {
      throw wrong(at, "it is nested over " + RegexParser.MAX_DEPTH + " deep, the limit");
    }
    List<Node> branches = new ArrayList<>(List.of(sequence(depth)));
    while (text.startsWith("|", at)) {
      at++;
      branches.add(sequence(depth));
    }
    return Node.Either.of(branches);
  }

  private Node sequence(int depth) {
    int start = at;
    List<Node> items = new ArrayList<>();
    boolean negated = false;
    for (boolean more = true; more; ) {
      Matcher operator = OPERATOR.matcher(text);
      int end = operator.find(at) ? operator.start() : text.length();
      addBytes(end, negated, items);
      char c = end < text.length() ? text.charAt(end) : ')';
      more = c != '|' && c != ')';
      at = more ? operator.end() : end;
      negated = c == '~';
      if (c == '[') {
        int min = operator.group(1).isEmpty() ? 0 : Integer.parseInt(operator.group(1));
        int max =
            operator.group(2).isEmpty() ? Node.UNBOUNDED : Integer.parseInt(operator.group(2));
        if (max < min) {
          throw wrong(end, "this range is the wrong way round; put the smaller count first");
        }
        items.add(new Node.Repeat(unit(0, 0, false), min, max));
      } else if (c == '(') {
        items.add(either(depth + 1));
        if (at++ == text.length()) {
          throw wrong(end, "this ( is never closed");
        }
      }
    }
    Node sequence = Node.Sequence.of(items);
    if (sequence.minLength() == 0) {
      throw wrong(start, "from here on it may match no byte at all; give at least one");
    }
    return sequence;
  }

  private void addBytes(int end, boolean negated, List<Node> items) {
    BytePattern run =
        NO_BYTES.matcher(text).region(at, end).matches()
            ? null
            : HexSyntax.pattern("", text, at, end);
    if (negated && (run == null || run.mask()[0] == 0)) {
      throw wrong(at - 1, "~ needs a byte or a nibble after it, as in ~00 or ~?0");
    }
    for (int i = 0; run != null && i < run.length(); i++) {
      items.add(unit(run.value()[i] & 0xFF, run.mask()[i] & 0xFF, negated && i == 0));
    }
  }

  private Node unit(int value, int mask, boolean negated) {
    return units.computeIfAbsent(
        (negated ? -1 : 1) * (mask << Byte.SIZE | value),
        key -> {
          BitSet set = new BitSet();
          IntStream.range(0, 256).filter(b -> ((b & mask) == value) != negated).forEach(set::set);
          return new Node.Unit(set);
        });
  }

  private Failure wrong(int index, String problem) {
    return HexSyntax.wrong(text, "at column " + (index + 1) + ", " + problem);
  }
}
