package dev.bytemill.kernel.regex;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** The members of a bracket expression, or of anything else that stands for one character. */
final class CharacterClass {
  private static final int ASCII = 0x80;
  private static final int MAX_SPELLED = 4096;
  private static final Map<String, String> NAMED =
      Map.ofEntries(
          Map.entry("alpha", "AZaz"),
          Map.entry("digit", "09"),
          Map.entry("alnum", "09AZaz"),
          Map.entry("upper", "AZ"),
          Map.entry("lower", "az"),
          Map.entry("space", "\t\r  "),
          Map.entry("blank", "\t\t  "),
          Map.entry("punct", "!/:@[`{~"),
          Map.entry("print", " ~"),
          Map.entry("graph", "!~"),
          Map.entry("cntrl", "\0\37\177\177"),
          Map.entry("xdigit", "09AFaf"),
          Map.entry("word", "09AZaz__"));

  private final Alphabet alphabet;
  private final boolean ignoreCase;
  private final boolean crossesLines;
  private final BitSet characters = new BitSet();
  private final BitSet units = new BitSet();
  private boolean keptInLine;

  CharacterClass(Alphabet alphabet, boolean ignoreCase, boolean crossesLines) {
    this.alphabet = alphabet;
    this.ignoreCase = ignoreCase;
    this.crossesLines = crossesLines;
  }

  void addCharacters(int first, int last) {
    characters.set(first, last + 1);
  }

  void addUnits(int first, int last) {
    units.set(first, Math.min(last + 1, alphabet.size()));
  }

  /** Adds a POSIX class, or all that is outside it; false if none has that name. */
  boolean addNamed(String name, boolean negated) {
    String ranges = NAMED.get(name);
    if (ranges != null) {
      units.or(withinLine(alphabet.units(Alphabet.ranges(ranges)), negated));
    }
    return ranges != null;
  }

  /** As in grep, whose lines hold no line end, one is matched only where it is asked for. */
  private BitSet withinLine(BitSet set, boolean negated) {
    if (negated) {
      set.flip(0, alphabet.size());
    }
    if (!crossesLines) {
      keptInLine |= set.intersects(alphabet.lineEnd());
      set.andNot(alphabet.lineEnd());
    }
    return set;
  }

  /** After {@link #node}: whether it has lost the line end, as the class of spaces does. */
  boolean keptInLine() {
    return keptInLine;
  }

  /** What matches one member, or one unit that is none. */
  Node node(boolean negated) {
    if (ignoreCase) {
      characters.or(alphabet.characters(units));
      characters.get(0, characters.length()).stream().forEach(this::addOtherCases);
    }
    units.or(alphabet.units(characters));
    BitSet spelled = alphabet.longCharacters(characters);
    if (negated && !spelled.isEmpty()) {
      throw Failure.usage(
          "[^...] matches one byte, so it cannot leave out a longer character; give bytes as"
              + " \\xHH");
    }
    if (spelled.cardinality() > MAX_SPELLED) {
      throw Failure.usage(
          "a class has over "
              + MAX_SPELLED
              + " characters of several bytes, the limit; give ranges of bytes as \\xHH");
    }
    List<Node> branches = new ArrayList<>();
    if (negated || !units.isEmpty()) {
      branches.add(new Node.Unit(negated ? withinLine(units, true) : units));
    }
    spelled.stream().forEach(c -> branches.add(alphabet.spell(c)));
    if (branches.isEmpty()) {
      throw Failure.usage(alphabet.encoding() + " lacks this character; choose another encoding");
    }
    return Node.Either.of(branches);
  }

  private void addOtherCases(int c) {
    int upper = Character.toUpperCase(c);
    for (int other : new int[] {upper, Character.toLowerCase(c), Character.toLowerCase(upper)}) {
      if ((other < ASCII) == (c < ASCII)) { // The Kelvin sign is no k.
        characters.set(other);
      }
    }
  }
}
