package dev.bytemill.format.c.token;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives integer and character constants their values and types.
 *
 * @param intSize 8 in a condition of the preprocessor, where every integer is of the widest type
 */
public record CLiterals(int intSize, int longSize) {
  public static final CLiterals CONDITION = new CLiterals(Long.BYTES, Long.BYTES);

  private static final Pattern NUMBER =
      Pattern.compile(
          "(0x[0-9a-f]+|0b[01]+|0[0-7]*|[1-9]\\d*)(u?(?:l{0,2}|i8|i16|i32|i64)|l{1,2}u)");
  private static final Pattern CHARACTER =
      Pattern.compile(
          "\\\\x(\\p{XDigit}{1,2})(?!\\p{XDigit})|\\\\([0-3][0-7]{2}|[0-7]{1,2}(?![0-7]))|\\\\([abefnrtv\\\\'\"?])|["
              + " -\\[\\]-~]");

  public CInteger integer(long value) {
    return new CInteger(value, intSize, true, null);
  }

  public CInteger number(CWord word) {
    Matcher number = NUMBER.matcher(word.text().toLowerCase(Locale.ROOT));
    if (!number.matches() || word.text().length() > 80) {
      throw word.wrong("expected a whole number, such as 12 or 0x0c");
    }
    String digits = number.group(1);
    String suffix = number.group(2);
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    BigInteger value =
        new BigInteger(radix == 16 || radix == 2 ? digits.substring(2) : digits, radix);
    int bits = value.bitLength();
    if (bits > Long.SIZE) {
      throw word.wrong("expected a number of at most 64 bits");
    }
    boolean unsigned = suffix.contains("u");
    int least =
        suffix.contains("ll") || suffix.contains("i64")
            ? Long.BYTES
            : suffix.contains("l") ? longSize : intSize;
    int size = bits + (unsigned || radix != 10 ? 0 : 1) <= Byte.SIZE * least ? least : Long.BYTES;
    return new CInteger(value.longValue(), size, !unsigned && bits < Byte.SIZE * size, null);
  }

  /** Several characters in one constant make a big-endian int, in gcc and Microsoft's compiler. */
  CInteger character(CWord word) {
    List<Integer> bytes = bytes(word);
    boolean wide = !word.text().startsWith("'");
    if (bytes.isEmpty() || bytes.size() > (wide ? 1 : Integer.BYTES)) {
      throw word.wrong("expected one character between the quotes");
    }
    int value = 0;
    for (int one : bytes) {
      value = value << Byte.SIZE | one;
    }
    return integer(bytes.size() == 1 && !wide ? (byte) value : value);
  }

  /** What lies between the quotes of a character constant or a string. */
  public static List<Integer> bytes(CWord word) {
    String text = word.text();
    int end = text.length() - 1;
    List<Integer> bytes = new ArrayList<>();
    Matcher one = CHARACTER.matcher(text);
    for (int at = text.indexOf(text.charAt(end)) + 1; at < end; at = one.end()) {
      if (!one.region(at, end).lookingAt()) {
        throw word.wrong("only ASCII and the escapes of one byte are read here; write a number");
      } else if (one.group(1) != null) {
        bytes.add(Integer.parseInt(one.group(1), 16));
      } else if (one.group(2) != null) {
        bytes.add(Integer.parseInt(one.group(2), 8));
      } else {
        char last = text.charAt(one.end() - 1);
        int escape = one.group(3) == null ? -1 : "abefnrtv".indexOf(last);
        bytes.add((int) (escape < 0 ? last : "\007\b\033\f\n\r\t\013".charAt(escape)));
      }
    }
    return bytes;
  }
}
