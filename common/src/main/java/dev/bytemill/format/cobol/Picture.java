package dev.bytemill.format.cobol;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.IbmFloatType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.PackedType;
import dev.bytemill.format.layout.ScaledType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.Tokens;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.WideIntegerType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.notation.Charsets;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the type of an elementary item from its picture and its usage. */
final class Picture {
  private static final Pattern SYMBOL =
      Pattern.compile("(CR|DB|[9XANGSVPZB0/,.*+$E-])(?:\\((\\d{1,9})\\))?");
  private static final int MAX_DIGITS = 38;

  /** A number's picture is shorter; a text's is only counted. */
  private static final int MAX_WRITTEN_OUT = 200;

  private final Conventions conventions;
  private final StringBuilder symbols = new StringBuilder();
  private long positions;

  private Picture(String text, Conventions conventions) {
    this.conventions = conventions;
    Matcher symbol = SYMBOL.matcher(text);
    for (int at = 0; at < text.length(); at = symbol.end()) {
      int times =
          !symbol.region(at, text.length()).lookingAt()
              ? 0
              : symbol.group(2) == null ? 1 : Integer.parseInt(symbol.group(2));
      if (times == 0) {
        throw Failure.usage("expected a picture such as X(5) or S9(7)V99, not '" + text + "'");
      }
      positions = Layout.checkLength(positions + times);
      symbols.append(symbol.group(1).substring(0, 1).repeat(Math.min(times, MAX_WRITTEN_OUT)));
    }
  }

  static ValueType type(
      DataEntry entry,
      String usage,
      ZonedType.Sign sign,
      Conventions conventions,
      boolean ibmFloats) {
    if (usage.matches("COMP-[12]")) {
      int size = usage.equals("COMP-1") ? Float.BYTES : Double.BYTES;
      return ibmFloats
          ? new IbmFloatType(size, conventions.bigEndian())
          : new FloatType(size, conventions.bigEndian());
    } else if (usage.matches("INDEX|.*POINTER.*")) {
      return new IntegerType(
          usage.startsWith("PROCEDURE") ? Long.BYTES : Integer.BYTES,
          false,
          conventions.bigEndian(),
          0);
    } else if (entry.picture == null) {
      throw entry.place.wrong("expected a picture for " + entry.name + ", or entries below it");
    }
    Tokens.Token text = entry.picture;
    return Tokens.at(
        text,
        () -> // IBM requires an S for an item's own SIGN clause, and other compilers imply it.
        new Picture(
                    (entry.sign != null && text.text().matches("[9VP].*") && usage.equals("DISPLAY")
                            ? "S"
                            : "")
                        + text.text(),
                    conventions)
                .type(usage, sign, entry.blankWhenZero, entry.justifiedRight));
  }

  private ValueType type(String usage, ZonedType.Sign sign, boolean blankWhenZero, boolean right) {
    String picture = symbols.toString();
    String national = conventions.bigEndian() ? "UTF-16BE" : "UTF-16LE";
    boolean display = usage.matches("DISPLAY.*|NATIONAL");
    if (!display && !picture.matches("S?(V?P*9+|9+V9*|9+P+V?)")) {
      throw Failure.usage("expected a picture of S, 9, V and P for " + usage);
    } else if (picture.contains("G") || (picture.contains("N") && usage.equals("DISPLAY-1"))) {
      if (conventions.ebcdic() && Charsets.isSingleByte(conventions.charset())) {
        throw Failure.usage(
            "double-byte text needs a mixed code page; add --charset IBM930, IBM939, IBM933, IBM935"
                + " or IBM937");
      }
      return text(
          2,
          conventions.charset().name(),
          conventions.ebcdic() ? TextType.Form.DBCS : TextType.Form.TEXT,
          right);
    } else if (picture.matches(".*[XANE].*")) {
      boolean wide = picture.contains("N") || usage.equals("NATIONAL");
      positions -= picture.contains("V") ? 1 : 0;
      return text(
          wide ? 2 : 1, wide ? national : conventions.charset().name(), TextType.Form.TEXT, right);
    }
    int zeros = picture.length() - picture.replace("P", "").length();
    boolean fraction = picture.matches("S?V?P+9+");
    int digits = picture.length() - picture.replace("9", "").length();
    int scale =
        fraction
            ? zeros + digits
            : picture.contains("V") ? picture.length() - picture.indexOf('V') - 1 : 0;
    ValueType stored;
    if (picture.matches("S?(V?P*9+|9+V9*|9+P+V?)") && !blankWhenZero && !usage.equals("NATIONAL")) {
      stored =
          digits + zeros > MAX_DIGITS
              ? null
              : number(usage, digits, scale, picture.startsWith("S") ? sign : ZonedType.Sign.NONE);
    } else {
      stored =
          edited(
              picture,
              sign,
              usage.equals("NATIONAL") ? national : conventions.charset().name(),
              blankWhenZero,
              zeros);
    }
    if (stored == null) {
      throw Failure.usage(
          "a number may have " + MAX_DIGITS + " digits; use PIC X for a longer one");
    }
    return zeros > 0 && !fraction ? new ScaledType(stored, zeros) : stored;
  }

  private ValueType text(int width, String charset, TextType.Form form, boolean right) {
    return new TextType(
        Layout.checkLength(width * positions), charset, conventions.trim(), form, right);
  }

  private static @Nullable ValueType edited(
      String picture, ZonedType.Sign sign, String charset, boolean blankWhenZero, int zeros) {
    String signed =
        !picture.startsWith("S")
            ? picture
            : sign == ZonedType.Sign.LEADING_SEPARATE
                ? "+" + picture.substring(1)
                : sign == ZonedType.Sign.TRAILING_SEPARATE ? picture.substring(1) + "+" : picture;
    EditedType type = new EditedType(signed, charset, blankWhenZero);
    int digits = signed.length() < MAX_WRITTEN_OUT ? type.column("").precision() : MAX_WRITTEN_OUT;
    if (digits == 0 || !signed.matches("S?[^SV.P]*([V.][^SV.P]*|P+[^SV.P9Z*]*V?)?")) {
      throw Failure.usage(
          "expected a number's picture, with digits, S only in front, at most one point, and P only"
              + " at the end");
    }
    return digits + zeros > MAX_DIGITS ? null : type;
  }

  private ValueType number(String usage, int digits, int scale, ZonedType.Sign sign) {
    boolean signed = sign != ZonedType.Sign.NONE;
    if (usage.startsWith("DISPLAY")) {
      return new ZonedType(digits, scale, sign, conventions.ebcdic(), conventions.paddedDigits());
    } else if (usage.equals("COMP-3") || usage.equals("PACKED-DECIMAL")) {
      return new PackedType(digits, scale, signed);
    }
    // IBM stops at 18 digits. Beyond that, other compilers take the fewest bytes that hold a sign
    // too.
    return digits <= 18
        ? new IntegerType(
            digits <= 4 ? 2 : digits <= 9 ? 4 : 8, signed, conventions.bigEndian(), scale)
        : new WideIntegerType(
            BigInteger.TEN.pow(digits).bitLength() / Byte.SIZE + 1,
            signed,
            conventions.bigEndian(),
            scale);
  }
}
