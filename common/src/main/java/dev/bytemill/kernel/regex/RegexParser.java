package dev.bytemill.kernel.regex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads POSIX extended syntax, with the escapes and flags that people know from Perl and ripgrep. A
 * form that those read in different ways is refused, or gets a warning.
 */
public final class RegexParser {
  /** The time for each byte can grow with the size, where the DFA does not fit its cache. */
  public static final int MAX_SIZE = 20_000;

  public static final int MAX_DEPTH = 100;

  private static final Pattern COUNT = Pattern.compile("\\{(?=[\\d,])(\\d*)(,(\\d*))?\\}");
  private static final Pattern NEARLY_COUNT = Pattern.compile("\\{[\\s,]*+\\d[\\s\\d,]*+\\}");
  private static final Pattern FLAGS = Pattern.compile("\\?([ims]*)(?:-([isu]+))?([:)])");
  private static final Pattern GROUP_NAME = Pattern.compile("\\?P?<\\w+>");
  private static final Pattern NEGATED = Pattern.compile("\\[\\^");
  private static final Pattern LOOK_AROUND = Pattern.compile("<?[=!]");
  private static final Pattern ASSERTION = Pattern.compile("[$^]|\\\\b\\{[a-z-]+\\}|\\\\[bB<>]");
  private static final Map<String, Node> ASSERTIONS =
      Map.of(
          "^", Node.Assertion.LINE_START,
          "$", Node.Assertion.LINE_END,
          "\\b", Node.Assertion.BOUNDARY,
          "\\B", Node.Assertion.NO_BOUNDARY,
          "\\<", Node.Assertion.WORD_START,
          "\\>", Node.Assertion.WORD_END,
          "\\b{start}", Node.Assertion.WORD_START,
          "\\b{end}", Node.Assertion.WORD_END);

  private final RegexText text;
  private final Alphabet alphabet;

  /** The classes, such as {@code \s}, that hold no line end only because lines are kept apart. */
  private final Set<Node> keptInLine = Collections.newSetFromMap(new IdentityHashMap<>());

  private final boolean ofRule;
  private boolean ignoreCase;
  private boolean crossesLines;
  private boolean corrected;
  private long size;

  /**
   * {@code flags} holds {@code i} to ignore case, {@code s} to let classes cross lines, and {@code
   * y} to warn where YARA means something else.
   */
  public RegexParser(String text, Alphabet alphabet, String flags, Consumer<String> warnings) {
    this.text = new RegexText(text, warnings);
    this.alphabet = alphabet;
    this.ignoreCase = flags.contains("i");
    this.crossesLines = flags.contains("s");
    this.ofRule = flags.contains("y");
  }

  public Node parse() {
    Node node = either(0);
    if (!text.ended()) {
      throw text.wrong(text.at(), "this ) closes no group; write \\) for the character");
    } else if (node.maxLength() == 0) {
      throw text.wrong(0, "it matches only the empty string, which is no hit; add a character");
    }
    return node;
  }

  /** Whether it has a form whose hits were others in version 0.1.0. */
  public boolean corrected() {
    return corrected;
  }

  private Node either(int depth) {
    List<Node> branches = new ArrayList<>();
    do {
      List<Node> items = new ArrayList<>();
      while (!text.ended() && !text.seesAny("|)")) {
        items.add(repeated(depth));
      }
      branches.add(Node.Sequence.of(items));
    } while (text.take("|"));
    return widened(branches);
  }

  private Node repeated(int depth) {
    long sizeBefore = size;
    int start = text.at();
    Node node = atom(depth);
    for (int repeats = 0; ; repeats++) {
      size = sizeBefore + node.size();
      if (size > MAX_SIZE) {
        throw text.wrong(
            start,
            "with its repeats written out, it has over "
                + MAX_SIZE
                + " parts, the limit; use smaller counts, or several expressions");
      }
      checkDepth(depth + repeats);
      start = text.at();
      Matcher count = text.take(COUNT);
      if (count != null) {
        int min = number(count.group(1), 0);
        int max = count.group(2) == null ? min : number(count.group(3), Node.UNBOUNDED);
        if (max < min) {
          throw text.wrong(start, "the counts are the wrong way round; put the smaller first");
        }
        node = new Node.Repeat(node, min, max);
      } else if (repeats > 0 && text.take("?")) {
        corrected |= node.minLength() > 0;
        text.doubt(
            start,
            "a ? after a repeat does not make it lazy, since a hit is always the longest; stop it"
                + " with a class such as [^\"]*");
      } else if (text.seesAny("?*+")) {
        int sign = text.next();
        if (repeats > 0 && sign == '+') {
          text.doubt(start, "a + after a repeat repeats it, and is not possessive; leave it out");
        }
        node = new Node.Repeat(node, sign == '+' ? 1 : 0, sign == '?' ? 1 : Node.UNBOUNDED);
      } else {
        return node;
      }
    }
  }

  private void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw text.wrong(
          text.at(), "it is nested over " + MAX_DEPTH + " deep, the limit; leave out groups");
    }
  }

  private static int number(String digits, int absent) {
    return digits.isEmpty()
        ? absent
        : digits.length() > 9 ? Node.UNBOUNDED - 1 : Integer.parseInt(digits);
  }

  private Node atom(int depth) {
    int start = text.at();
    if (text.take("(")) {
      return group(start, depth + 1);
    }
    checkNoRepeat();
    if (text.sees(NEARLY_COUNT)) {
      throw text.wrong(
          start, "this is not a count; write {2,3} without spaces, or \\{ for a brace");
    }
    Matcher written = text.take(ASSERTION);
    if (written != null) {
      Node assertion = ASSERTIONS.get(written.group());
      if (assertion == null) {
        throw text.wrong(start, "this kind of boundary is not supported; use \\b, \\< or \\>");
      }
      if (text.seesAny(assertion == Node.Assertion.LINE_START ? "*+?" : "*+?{")
          || text.sees(COUNT)) {
        text.doubt(
            text.at(),
            "tools differ on what this means after "
                + written.group()
                + ", which has no length to repeat; leave it out, or put \\ before it");
      }
      if (ofRule && written.group().length() == 1) {
        text.doubt(start, "this is an edge of the file in YARA, but of each line here");
      }
      // A line also starts after a byte-order mark.
      corrected |= assertion == Node.Assertion.LINE_START || written.group().endsWith("}");
      return assertion;
    }
    boolean dot = text.seesAny(".");
    boolean negated = dot || text.sees(NEGATED);
    CharacterClass members = new CharacterClass(alphabet, ignoreCase, crossesLines);
    ClassParser parser = new ClassParser(text, members);
    Node node = parser.parse();
    corrected |= parser.sawOctal();
    if (members.keptInLine() && !negated) {
      keptInLine.add(node);
    }
    Node widened = widened(List.of(node));
    if (ofRule && members.keptInLine() && !dot && widened.equals(node)) {
      text.doubt(start, "this class matches LF in YARA, but not here; add the flag s");
    }
    return widened;
  }

  /** Any of some branches. [\s\S], (\s|\S) and (.|\s) are ways to say "any byte", LF included. */
  private Node widened(List<Node> branches) {
    if (branches.stream().anyMatch(keptInLine::contains)
        && branches.stream().allMatch(Node.Unit.class::isInstance)) {
      BitSet units = (BitSet) alphabet.lineEnd().clone();
      branches.forEach(branch -> branch.addUnits(units));
      if (units.cardinality() == alphabet.size()) {
        corrected = true;
        return new Node.Unit(units);
      }
    }
    return Node.Either.of(branches);
  }

  private void checkNoRepeat() {
    if (text.seesAny("*+?") || text.sees(COUNT)) {
      int start = text.at();
      throw text.wrong(
          start,
          "there is nothing to repeat; write \\" + (char) text.next() + " for the character");
    }
  }

  private Node group(int start, int depth) {
    checkDepth(depth);
    boolean outerCase = ignoreCase;
    boolean outerLines = crossesLines;
    Matcher flags = text.take(FLAGS);
    if (flags != null) {
      String off = Objects.toString(flags.group(2), "");
      ignoreCase = (ignoreCase || flags.group(1).contains("i")) && !off.contains("i");
      crossesLines = (crossesLines || flags.group(1).contains("s")) && !off.contains("s");
      if (flags.group(3).equals(")")) {
        checkNoRepeat();
        return Node.Sequence.of(List.of());
      }
    } else if (text.take(GROUP_NAME) == null && text.take("?")) {
      throw text.wrong(
          start,
          text.sees(LOOK_AROUND)
              ? "look-around is not supported; match that text too, or use \\b"
              : "this kind of group is not supported; the flags are (?i) and (?s), and classes"
                  + " are always those of ASCII");
    }
    Node inner = either(depth);
    if (!text.take(")")) {
      throw text.wrong(start, "this ( is never closed; write \\( for the character");
    }
    ignoreCase = outerCase;
    crossesLines = outerLines;
    return inner;
  }
}
