package dev.bytemill.format.cobol;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.cobol.CobolOptions.BinarySizes;
import dev.bytemill.format.cobol.CobolOptions.DecimalPoint;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.IbmFloatType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.PackedType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.WideIntegerType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.format.layout.syntax.Tokens;
import dev.bytemill.notation.Charsets;
import java.math.BigInteger;

/** Chooses the type of an elementary item from its usage and its picture. */
record Elementary(
    DataEntry entry,
    String usage,
    Conventions conventions,
    CobolOptions options,
    CopybookWarnings warnings) {
  private static final int MAX_DIGITS = 38;
  private static final int MAX_IBM_DIGITS = 18;
  private static final int MAX_BINARY_BYTES = 16;

  ValueType type(ZonedType.Sign sign) {
    Tokens.Token text = entry.picture;
    if (usage.matches("COMP-[12]|INDEX|.*POINTER.*")) {
      if (text != null) {
        warnings.add(
            text,
            "is ignored, since COMP-1, COMP-2, INDEX and POINTER have no picture; if the field is"
                + " an integer, write COMP");
      }
      return withoutPicture();
    } else if (text == null) {
      throw entry.place.wrong("expected a picture for " + entry.name + ", or entries below it");
    }
    // IBM requires an S for an item's own SIGN clause, and other compilers imply it.
    boolean impliesSign =
        entry.sign != null && text.text().matches("[9VP].*") && usage.equals("DISPLAY");
    return Tokens.at(
        text,
        () -> {
          Picture picture =
              new Picture(
                  (impliesSign ? "S" : "") + text.text(),
                  options.decimalPoint() == DecimalPoint.COMMA);
          warnOfDoubts(text, picture);
          return usage.matches("DISPLAY.*|NATIONAL")
              ? characters(picture, sign)
              : computational(picture);
        });
  }

  private ValueType withoutPicture() {
    boolean big = conventions.bigEndian();
    if (!usage.startsWith("COMP")) {
      return new IntegerType(
          usage.startsWith("PROCEDURE") ? Long.BYTES : Integer.BYTES, false, big, 0);
    }
    int size = usage.equals("COMP-1") ? Float.BYTES : Double.BYTES;
    return options.ibmFloats() ? new IbmFloatType(size, big) : new FloatType(size, big);
  }

  private void warnOfDoubts(Tokens.Token text, Picture picture) {
    if (options.decimalPoint() != DecimalPoint.POINT && picture.suggestsOtherPoint()) {
      warnings.add(
          text,
          options.decimalPoint() == null
              ? "seems to have a decimal comma, but is read with a decimal point; add"
                  + " --decimal-point comma, or --decimal-point point if that is right"
              : "seems to have a decimal point, but is read with a decimal comma; check"
                  + " --decimal-point");
    }
    if (usage.equals("COMP-5") && !conventions.ebcdic() && !options.byteOrderGiven()) {
      warnings.add(
          entry.title,
          "is COMP-5, which has the byte order of the machine that wrote it, and is read as"
              + " big-endian; add --endian little for x86, or --endian big");
    } else if (usage.equals("COMP-0")) {
      warnings.add(
          entry.title, "is COMP-0, whose size depends on the compiler; if COMP is meant, write so");
    }
    if (entry.sign != null && usage.matches("COMP.*|BINARY|PACKED.*")) {
      warnings.add(
          entry.title,
          "has a SIGN clause, which is ignored unless its usage is DISPLAY; remove it");
    }
  }

  private ValueType characters(Picture picture, ZonedType.Sign sign) {
    String national = conventions.bigEndian() ? "UTF-16BE" : "UTF-16LE";
    String charset =
        picture.has('N') || usage.equals("NATIONAL") ? national : conventions.charset().name();
    if (picture.has('G') || usage.equals("DISPLAY-1")) {
      return doubleByte(picture);
    } else if (picture.isText()) {
      boolean wide = picture.has('N') || usage.equals("NATIONAL");
      return text((wide ? 2 : 1) * picture.characters(), charset, TextType.Form.TEXT);
    } else if (!picture.isPlainNumber() || entry.blankWhenZero || usage.equals("NATIONAL")) {
      EditedType edited = picture.edited(sign, charset, entry.blankWhenZero);
      checkDigits(edited.column("").precision() + picture.zeros());
      return picture.scaled(edited);
    }
    checkDigits(picture.digits() + picture.zeros());
    return picture.scaled(
        new ZonedType(
            picture.digits(),
            picture.scale(),
            picture.has('S') ? sign : ZonedType.Sign.NONE,
            conventions.ebcdic(),
            conventions.paddedDigits()));
  }

  private ValueType doubleByte(Picture picture) {
    if (!picture.matches("[GB]+|[NB]+")) {
      throw Failure.usage("expected a picture of G or N for double-byte text");
    } else if (conventions.ebcdic() && Charsets.isSingleByte(conventions.charset())) {
      throw Failure.usage(
          "double-byte text needs a mixed code page; add --charset IBM930, IBM939, IBM933, IBM935"
              + " or IBM937");
    }
    return text(
        2 * picture.characters(),
        conventions.charset().name(),
        conventions.ebcdic() ? TextType.Form.DBCS : TextType.Form.TEXT);
  }

  private ValueType text(long size, String charset, TextType.Form form) {
    return new TextType(
        Layout.checkLength(size), charset, conventions.trim(), form, entry.justifiedRight);
  }

  private ValueType computational(Picture picture) {
    boolean compact = usage.equals("COMP-X") || options.binarySizes() == BinarySizes.COMPACT;
    boolean signed = picture.has('S');
    if (usage.matches("COMP-[5X]") && picture.matches("X+")) {
      long size = picture.characters();
      if (size > MAX_BINARY_BYTES || !(compact || size == 2 || size == 4 || size == 8)) {
        throw Failure.usage(
            "a binary number has 2, 4 or 8 bytes, or with --binary-sizes compact 1 to 16");
      }
      return binary((int) size, false, 0);
    } else if (!picture.isPlainNumber()) {
      throw Failure.usage("expected a picture of S, 9, V and P for " + usage);
    } else if (entry.blankWhenZero) {
      throw Failure.usage("BLANK WHEN ZERO is not for " + usage + "; remove one of them");
    } else if (signed && usage.equals("COMP-X")) {
      throw Failure.usage("COMP-X has no sign; remove the S, or write COMP");
    }
    int digits = picture.digits();
    checkDigits(digits + picture.zeros());
    if (usage.equals("COMP-3") || usage.equals("PACKED-DECIMAL")) {
      return picture.scaled(new PackedType(digits, picture.scale(), signed));
    }
    // IBM stops at 18 digits. Beyond that, other compilers take the fewest bytes that hold a sign
    // too.
    int bits = BigInteger.TEN.pow(digits).bitLength() + (signed || !compact ? 1 : 0);
    int size =
        compact || digits > MAX_IBM_DIGITS
            ? (bits + Byte.SIZE - 1) / Byte.SIZE
            : digits <= 4 ? 2 : digits <= 9 ? 4 : 8;
    return picture.scaled(binary(size, signed, picture.scale()));
  }

  /** COMP-X is big-endian on every machine. */
  private ValueType binary(int size, boolean signed, int scale) {
    boolean big = conventions.bigEndian() || usage.equals("COMP-X");
    return size <= Long.BYTES
        ? new IntegerType(size, signed, big, scale)
        : new WideIntegerType(size, signed, big, scale);
  }

  private static void checkDigits(int digits) {
    if (digits > MAX_DIGITS) {
      throw Failure.usage(
          "a number may have " + MAX_DIGITS + " digits; use PIC X for a longer one");
    }
  }
}
