package dev.bytemill.kernel.regex;

import dev.bytemill.failure.Failure;
import dev.bytemill.notation.Charsets;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The code units in which an expression is sought, and the characters that they stand for. */
public final class Alphabet implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NEXT_LINE = 0x85;
  private static final int ASCII = 0x80;

  /** What an assertion needs to know of a unit. */
  enum Kind {
    OTHER,
    WORD,
    LINE_END
  }

  private final String encoding;
  private final int width;
  private final boolean bigEndian;

  /** For units of one byte, each one's character, or -1. */
  private final int[] characters;

  private final BitSet word;
  private final BitSet lineEnd;

  public Alphabet(Charset charset) {
    encoding = charset.name();
    width = Charsets.unit(charset);
    bigEndian = encoding.equals("UTF-16BE");
    if (!encoding.matches("UTF-8|UTF-16[LB]E") && !Charsets.isSingleByte(charset)) {
      throw Failure.usage(
          "an expression cannot be sought in "
              + charset
              + "; use UTF-8, UTF-16 or an encoding of single bytes");
    }
    characters = Charsets.table(charset);
    word = units(ranges("09AZaz__"));
    BitSet ends = ranges("\n\n");
    ends.set(NEXT_LINE, Charsets.isEbcdic(charset));
    lineEnd = units(ends);
  }

  /** The characters of some ranges, each given by its first and its last. */
  static BitSet ranges(String pairs) {
    BitSet set = new BitSet();
    for (int i = 0; i < pairs.length(); i += 2) {
      set.set(pairs.charAt(i), pairs.charAt(i + 1) + 1);
    }
    return set;
  }

  public String encoding() {
    return encoding;
  }

  /** The bytes of a unit. */
  public int width() {
    return width;
  }

  /** How many units there are. */
  int size() {
    return 1 << (Byte.SIZE * width);
  }

  /** The byte-order mark; empty for an encoding that has none. */
  byte[] mark() {
    return encoding.startsWith("UTF") ? "\uFEFF".getBytes(Charset.forName(encoding)) : new byte[0];
  }

  BitSet word() {
    return word;
  }

  BitSet lineEnd() {
    return lineEnd;
  }

  Kind kind(int unit) {
    return word.get(unit) ? Kind.WORD : lineEnd.get(unit) ? Kind.LINE_END : Kind.OTHER;
  }

  int unitAt(byte[] bytes, int at) {
    int first = bytes[at] & 0xFF;
    if (width == 1) {
      return first;
    }
    int second = bytes[at + 1] & 0xFF;
    return bigEndian ? first << Byte.SIZE | second : second << Byte.SIZE | first;
  }

  /** The values that one byte, by its place in the unit, takes in a set of units. */
  public BitSet bytes(BitSet units, int place) {
    if (width == 1) {
      return units;
    }
    BitSet bytes = new BitSet();
    int shift = bigEndian == (place == 0) ? Byte.SIZE : 0;
    if (units.cardinality() > size() / 2) {
      bytes.set(0, 256);
    } else {
      units.stream().forEach(unit -> bytes.set(unit >> shift & 0xFF));
    }
    return bytes;
  }

  /** The units of those characters that take one each. */
  BitSet units(BitSet wanted) {
    if (width > 1) {
      return wanted.get(0, size());
    }
    BitSet units = new BitSet();
    for (int unit = 0; unit < characters.length; unit++) {
      units.set(unit, characters[unit] >= 0 && wanted.get(characters[unit]));
    }
    return units;
  }

  /** The characters of those units that stand for one by themselves. */
  BitSet characters(BitSet units) {
    BitSet found = new BitSet();
    units.stream()
        .map(unit -> width > 1 ? unit : characters[unit])
        .filter(c -> c >= 0)
        .forEach(found::set);
    return found;
  }

  /** Those of some characters that take several units. */
  BitSet longCharacters(BitSet wanted) {
    BitSet found = (BitSet) wanted.clone();
    found.clear(0, width > 1 ? size() : encoding.equals("UTF-8") ? ASCII : found.length());
    return found;
  }

  /** The units of one character, in order. */
  Node spell(int character) {
    byte[] bytes = Charsets.encode(Character.toString(character), Charset.forName(encoding));
    List<Node> units = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += width) {
      units.add(Node.Unit.of(unitAt(bytes, at)));
    }
    return Node.Sequence.of(units);
  }
}
