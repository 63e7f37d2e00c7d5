package dev.bytemill.notation;

import dev.bytemill.failure.Failure;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes and offsets as people write them: 4096, 0x1000, 4K or 4KiB (1024s), 4KB (1000s). */
public final class Sizes {
  private static final Pattern SIZE =
      Pattern.compile("0x(\\p{XDigit}+)|(\\d+(?:\\.\\d+)?) ?(?:([kmgt])(ib|b)?|b)?");
  private static final String PREFIXES = "kmgt";

  private Sizes() {}

  public static long parse(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw Failure.usage(
          "'"
              + text
              + "' is not a size; "
              + (text.matches("\\p{XDigit}+:?")
                  ? "for hex, write 0x" + text.replace(":", "")
                  : "write it like 4096, 0x1000, 4K, 4KiB or 4KB"));
    }
    try {
      if (size.group(1) != null) {
        return new BigInteger(size.group(1), 16).longValueExact();
      }
      int power = size.group(3) == null ? 0 : PREFIXES.indexOf(size.group(3)) + 1;
      BigDecimal unit = BigDecimal.valueOf("b".equals(size.group(4)) ? 1000 : 1024).pow(power);
      return new BigDecimal(size.group(2)).multiply(unit).longValueExact();
    } catch (ArithmeticException e) {
      throw Failure.usage("'" + text + "' is not a whole number below 2^63; give one that is");
    }
  }

  /** A size rounded for people, such as {@code 6.0 GiB}. */
  public static String show(long bytes) {
    int power = Math.min(PREFIXES.length(), (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
    if (power == 0) {
      return bytes + " B";
    }
    // Not String.format, whose first use costs 15 ms.
    long tenths = Math.round(10 * (bytes / Math.pow(1024, power)));
    return tenths / 10
        + "."
        + tenths % 10
        + " "
        + Character.toUpperCase(PREFIXES.charAt(power - 1))
        + "iB";
  }

  /** Reads a size with a sign. A negative one counts from the end. */
  public static long parseOffset(String text) {
    long size = parse(text.replaceFirst("^[-+]", ""));
    if (size == 0 && text.startsWith("-")) {
      throw Failure.usage("nothing lies 0 bytes before the end; give a larger number");
    }
    return text.startsWith("-") ? -size : size;
  }
}
