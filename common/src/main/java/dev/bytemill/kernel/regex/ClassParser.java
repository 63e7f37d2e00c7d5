package dev.bytemill.kernel.regex;

import dev.bytemill.failure.Failure;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what stands for one character: a literal, an escape, a dot or a bracket expression. */
final class ClassParser {
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:(\\^?)([^\\]]*):\\]");
  private static final Pattern BARE_CLASS = Pattern.compile("\\[:\\^?[a-z]*:\\]");
  private static final Pattern COLLATING = Pattern.compile("\\[[=.]");
  private static final Pattern SET_OPERATION = Pattern.compile("&&|--[\\[\\\\]|~~");
  private static final Pattern RANGE = Pattern.compile("-(?!\\]|\\z)");
  private static final Pattern HEX = Pattern.compile("x(\\p{XDigit}{2})");

  /** Other digits after a backslash would be a back-reference. */
  private static final Pattern OCTAL = Pattern.compile("[0-3][0-7]{2}|0[0-7]");

  /** A character, or with {@code raw} a code unit. */
  private record Member(int value, boolean raw) {}

  private final RegexText text;
  private final CharacterClass members;
  private boolean sawOctal;

  ClassParser(RegexText text, CharacterClass members) {
    this.text = text;
    this.members = members;
  }

  Node parse() {
    int start = text.at();
    boolean negated = text.take(".");
    if (!negated && text.seesAny("[")) {
      negated = bracket();
    } else if (!negated) {
      Member one = member(false);
      if (one != null) {
        add(one, one);
      }
    }
    try {
      return members.node(negated);
    } catch (Failure e) {
      throw text.wrong(start, String.valueOf(e.getMessage()));
    }
  }

  boolean sawOctal() {
    return sawOctal;
  }

  /** Reads a bracket expression, and says whether it is negated. */
  private boolean bracket() {
    int start = text.at();
    if (text.sees(BARE_CLASS)) {
      throw text.wrong(start, "a named class goes inside brackets, as in [[:digit:]]");
    }
    text.next();
    boolean negated = text.take("^");
    do {
      int here = text.at();
      if (text.ended()) {
        throw text.wrong(start, "this [ is never closed; write \\[ for the character");
      } else if (text.sees(COLLATING)) {
        throw text.wrong(here, "collating elements are not supported; write \\[ for the character");
      } else if (text.sees(SET_OPERATION)) {
        text.doubt(here, "these are characters, as in grep, and no operation on sets; escape them");
      }
      Matcher named = text.take(POSIX_CLASS);
      if (named != null && !members.addNamed(named.group(2), !named.group(1).isEmpty())) {
        throw text.wrong(here, "no class has this name; try [:alpha:], [:digit:] or [:space:]");
      }
      Member first = named != null ? null : member(true);
      if (first != null) {
        Member last =
            text.take(RANGE) == null ? first : text.sees(POSIX_CLASS) ? null : member(true);
        if (last == null || last.value < first.value) {
          throw text.wrong(
              here,
              "this is not a range; put the lower character first, or write \\- for a hyphen");
        }
        add(first, last);
      }
    } while (!text.take("]"));
    return negated;
  }

  private void add(Member first, Member last) {
    if (first.raw || last.raw) {
      members.addUnits(first.value, last.value);
    } else {
      members.addCharacters(first.value, last.value);
    }
  }

  /** The next character; null for an escape such as {@code \d}, whose class is added at once. */
  private @Nullable Member member(boolean inBracket) {
    int start = text.at();
    if (!text.take("\\")) {
      return new Member(text.next(), false);
    } else if (text.ended()) {
      throw text.wrong(start, "it ends with a backslash; write \\\\ for the character");
    }
    Matcher number = text.take(HEX);
    if (number != null) {
      return new Member(Integer.parseInt(number.group(1), 16), true);
    } else if ((number = text.take(OCTAL)) != null) {
      sawOctal = true;
      return new Member(Integer.parseInt(number.group(), 8), true);
    }
    int c = text.next();
    if (!inBracket && (c == '`' || c == '\'')) {
      throw text.wrong(
          start,
          "this is an anchor to grep -E, and a character to grep -P; write ^ or $, or leave out"
              + " the backslash");
    } else if (!Character.isLetterOrDigit(c)) {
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
    throw text.wrong(
        start,
        !inBracket && (Character.isDigit(c) || c == 'k' || c == 'g')
            ? "back-references are not supported, since they cannot be found in linear time; repeat"
                + " the group's text"
            : "\\"
                + Character.toString(c)
                + " is not an escape here; write \\xHH for a byte, or \\\\ for a backslash");
  }
}
