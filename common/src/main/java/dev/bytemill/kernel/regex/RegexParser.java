package dev.bytemill.kernel.regex;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads POSIX extended syntax, with the escapes and flags that people know from other tools. */
public final class RegexParser {
  /** The time for each byte can grow with the size, where the DFA does not fit its cache. */
  public static final int MAX_SIZE = 20_000;

  public static final int MAX_DEPTH = 100;
  private static final Pattern COUNT = Pattern.compile("\\{(?=[\\d,])(\\d*)(,(\\d*))?\\}");
  private static final Pattern FLAGS = Pattern.compile("\\?([imsu]*)(?:-([isu]+))?([:)])");
  private static final Pattern GROUP_NAME = Pattern.compile("\\?P?<\\w+>");
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:(\\^?)([a-z]*):\\]");
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}{2}");
  private static final String ASSERTIONS = "bB<>";
  private static final List<Node> ASSERTED =
      List.of(
          Node.Assertion.BOUNDARY,
          Node.Assertion.NO_BOUNDARY,
          Node.Assertion.WORD_START,
          Node.Assertion.WORD_END);

  /** A character, or with {@code raw} a code unit. */
  private record Member(int value, boolean raw) {}

  private final String text;
  private final Alphabet alphabet;
  private boolean ignoreCase;
  private boolean crossesLines;
  private boolean lazy;
  private int at;
  private long size;

  public RegexParser(String text, Alphabet alphabet, boolean ignoreCase) {
    this.text = text;
    this.alphabet = alphabet;
    this.ignoreCase = ignoreCase;
  }

  public Node parse() {
    Node node = either(0);
    if (at < text.length()) {
      throw wrong(at, "this ) closes no group; write \\) for the character");
    }
    return node;
  }

  /** Whether it had a repeat such as {@code *?}, which is lazy in Perl but not here. */
  public boolean sawLazyRepeat() {
    return lazy;
  }

  private Node either(int depth) {
    List<Node> branches = new ArrayList<>();
    do {
      int start = at;
      List<Node> items = new ArrayList<>();
      while (at < text.length() && text.charAt(at) != '|' && text.charAt(at) != ')') {
        items.add(repeated(depth));
      }
      Node branch = Node.Sequence.of(items);
      if (depth == 0 && branch.minLength() == 0) {
        throw wrong(
            start,
            "from here on it matches the empty string, which is everywhere; require a character, as"
                + " with + for *");
      }
      branches.add(branch);
    } while (take('|'));
    return Node.Either.of(branches);
  }

  private Node repeated(int depth) {
    long sizeBefore = size;
    int start = at;
    Node node = atom(depth);
    for (int repeats = 0; ; repeats++) {
      size = sizeBefore + node.size();
      if (size > MAX_SIZE) {
        throw wrong(
            start,
            "with its repeats written out, it has over "
                + MAX_SIZE
                + " parts, the limit; use smaller counts, or several expressions");
      }
      checkDepth(depth + repeats);
      start = at;
      Matcher count = match(COUNT);
      if (count != null) {
        int min = number(count.group(1), 0);
        int max = count.group(2) == null ? min : number(count.group(3), Node.UNBOUNDED);
        if (max < min) {
          throw wrong(start, "the counts are the wrong way round; put the smaller first");
        }
        node = new Node.Repeat(node, min, max);
      } else if (take('?')) {
        lazy |= repeats > 0;
        node = new Node.Repeat(node, 0, 1);
      } else if (take('*') || take('+')) {
        node = new Node.Repeat(node, text.charAt(start) == '+' ? 1 : 0, Node.UNBOUNDED);
      } else {
        return node;
      }
    }
  }

  private void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw wrong(at, "it is nested over " + MAX_DEPTH + " deep, the limit; leave out groups");
    }
  }

  private static int number(String digits, int absent) {
    return digits.isEmpty()
        ? absent
        : digits.length() > 9 ? Node.UNBOUNDED - 1 : Integer.parseInt(digits);
  }

  private Node atom(int depth) {
    int start = at;
    if (take('(')) {
      return group(start, depth + 1);
    }
    if (take('^') || take('$')) {
      return text.charAt(start) == '^' ? Node.Assertion.LINE_START : Node.Assertion.LINE_END;
    }
    if ("*+?".indexOf(text.charAt(at)) >= 0 || match(COUNT) != null) {
      throw wrong(
          start,
          "there is nothing to repeat; write \\" + text.charAt(start) + " for the character");
    }
    if (text.charAt(at) == '\\'
        && at + 1 < text.length()
        && ASSERTIONS.indexOf(text.charAt(at + 1)) >= 0) {
      at += 2;
      return ASSERTED.get(ASSERTIONS.indexOf(text.charAt(at - 1)));
    }
    CharacterClass members = new CharacterClass(alphabet, ignoreCase, crossesLines);
    boolean negated = take('.');
    if (!negated && take('[')) {
      negated = bracket(start, members);
    } else if (!negated) {
      Member one = member(members, false);
      if (one != null) {
        add(members, one, one);
      }
    }
    try {
      return members.node(negated);
    } catch (Failure e) {
      throw wrong(start, String.valueOf(e.getMessage()));
    }
  }

  private Node group(int start, int depth) {
    checkDepth(depth);
    boolean outerCase = ignoreCase;
    boolean outerLines = crossesLines;
    Matcher flags = match(FLAGS);
    if (flags != null) {
      String off = Objects.toString(flags.group(2), "");
      ignoreCase = (ignoreCase || flags.group(1).contains("i")) && !off.contains("i");
      crossesLines = (crossesLines || flags.group(1).contains("s")) && !off.contains("s");
      if (flags.group(3).equals(")")) {
        return Node.Sequence.of(List.of());
      }
    } else if (match(GROUP_NAME) == null && take('?')) {
      throw wrong(
          start,
          Stream.of("=", "!", "<=", "<!").anyMatch(kind -> text.startsWith(kind, at))
              ? "look-around is not supported; match that text too, or use \\b"
              : "this kind of group is not supported; the flags are (?i) and (?s)");
    }
    Node inner = either(depth);
    if (!take(')')) {
      throw wrong(start, "this ( is never closed; write \\( for the character");
    }
    ignoreCase = outerCase;
    crossesLines = outerLines;
    return inner;
  }

  /** Reads what follows a bracket, and says whether the class is negated. */
  private boolean bracket(int start, CharacterClass members) {
    if (POSIX_CLASS.matcher(text).region(start, text.length()).lookingAt()) {
      throw wrong(start, "a named class goes inside brackets, as in [[:digit:]]");
    }
    boolean negated = take('^');
    do {
      int here = at;
      if (at == text.length()) {
        throw wrong(start, "this [ is never closed; write \\[ for the character");
      }
      if (text.startsWith("[=", at) || text.startsWith("[.", at)) {
        throw wrong(at, "collating elements are not supported; write \\[ for the character");
      }
      Matcher named = match(POSIX_CLASS);
      if (named != null && !members.addNamed(named.group(2), !named.group(1).isEmpty())) {
        throw wrong(here, "no class has this name; try [:alpha:], [:digit:] or [:space:]");
      }
      Member first = named != null ? null : member(members, true);
      if (first != null) {
        Member last =
            at + 1 < text.length() && text.charAt(at + 1) != ']' && take('-')
                ? member(members, true)
                : first;
        if (last == null || last.value < first.value) {
          throw wrong(
              here,
              "this is not a range; put the lower character first, or write \\- for a hyphen");
        }
        add(members, first, last);
      }
    } while (!take(']'));
    return negated;
  }

  private static void add(CharacterClass members, Member first, Member last) {
    if (first.raw || last.raw) {
      members.addUnits(first.value, last.value);
    } else {
      members.addCharacters(first.value, last.value);
    }
  }

  /** The next character; null for an escape such as {@code \d}, whose class is added at once. */
  private @Nullable Member member(CharacterClass members, boolean inBracket) {
    int start = at;
    boolean escaped = take('\\');
    if (at == text.length()) {
      throw wrong(start, "it ends with a backslash; write \\\\ for the character");
    }
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    if (!escaped || !Character.isLetterOrDigit(c)) {
      return new Member(c, false);
    }
    int shorthand = "dws".indexOf(Character.toLowerCase(c));
    if (shorthand >= 0) {
      members.addNamed(List.of("digit", "word", "space").get(shorthand), Character.isUpperCase(c));
      return null;
    }
    int control = "nrtfvae0".indexOf(c);
    if (control >= 0) {
      return new Member("\n\r\t\f\13\7\33\0".charAt(control), false);
    }
    Matcher hex = c == 'x' ? match(HEX) : null;
    if (hex != null) {
      return new Member(Integer.parseInt(hex.group(), 16), true);
    }
    throw wrong(
        start,
        !inBracket && (Character.isDigit(c) || c == 'k' || c == 'g')
            ? "back-references are not supported, since they cannot be found in linear time; repeat"
                + " the group's text"
            : "\\"
                + Character.toString(c)
                + " is not an escape here; write \\xHH for a byte, or \\\\ for a backslash");
  }

  private boolean take(char c) {
    boolean next = at < text.length() && text.charAt(at) == c;
    at += next ? 1 : 0;
    return next;
  }

  private @Nullable Matcher match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  private Failure wrong(int index, String problem) {
    return Failure.usage(
        "expression '"
            + (text.length() > 60 ? text.substring(0, 60) + "..." : text)
            + "', column "
            + (text.codePointCount(0, index) + 1)
            + ": "
            + problem);
  }
}
