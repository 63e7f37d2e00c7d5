package dev.bytemill.format.encode;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.IbmFloatType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.PackedType;
import dev.bytemill.format.layout.ScaledType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.WideIntegerType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.simd.Words;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes numbers in binary and decimal types. */
record NumberEncoders(Numbers numbers) {
  private static final int LONG_DIGITS = 18;

  /** Null if the type holds no number. */
  ValueEncoder.@Nullable Writer of(ValueType type, int zeros) {
    if (type instanceof ScaledType scaled) {
      return of(scaled.stored(), scaled.zeros());
    } else if (type instanceof IntegerType t) {
      return integer(0, Byte.SIZE * t.size(), t.signed(), t.bigEndian(), t.scale() - zeros);
    } else if (type instanceof WideIntegerType t) {
      return integer(0, Byte.SIZE * t.size(), t.signed(), t.bigEndian(), t.scale() - zeros);
    } else if (type instanceof BitsType t) {
      return integer(t.skip(), t.width(), t.signed(), t.bigEndian(), 0);
    } else if (type instanceof FloatType t) {
      return (value, bytes, at) -> {
        double number = numbers.floating(value, t.size() == Float.BYTES);
        put(
            t.size() == Double.BYTES
                ? Double.doubleToRawLongBits(number)
                : t.size() == Float.BYTES ? Float.floatToRawIntBits((float) number) : half(number),
            t.size(),
            t.bigEndian(),
            bytes,
            at);
      };
    } else if (type instanceof IbmFloatType t) {
      return (value, bytes, at) ->
          put(ibm(numbers.floating(value, false), t.size()), t.size(), t.bigEndian(), bytes, at);
    } else if (type instanceof PackedType t) {
      return (value, bytes, at) -> packed(t, numbers.unscaled(value, t.scale() - zeros), bytes, at);
    } else if (type instanceof ZonedType t) {
      return (value, bytes, at) -> zoned(t, numbers.unscaled(value, t.scale() - zeros), bytes, at);
    } else if (type instanceof EditedType t) {
      Charset charset = Charset.forName(t.charset());
      return (value, bytes, at) ->
          System.arraycopy(
              t.localized(Editor.edit(t, numbers.unscaled(value, t.scale() - zeros)))
                  .getBytes(charset),
              0,
              bytes,
              at,
              t.size());
    }
    return null;
  }

  private static Failure outOfRange() {
    return Failure.data("it is out of the type's range; correct it, or use a wider type");
  }

  private static void put(long bits, int size, boolean bigEndian, byte[] bytes, int at) {
    if (size == Long.BYTES) {
      Words.putLong(bytes, at, bigEndian ? Long.reverseBytes(bits) : bits);
      return;
    }
    for (int i = 0; i < size; i++) {
      bytes[at + (bigEndian ? size - 1 - i : i)] = (byte) (bits >> (Byte.SIZE * i));
    }
  }

  private ValueEncoder.Writer integer(
      int skip, int width, boolean signed, boolean bigEndian, int scale) {
    boolean wholeBytes = skip == 0 && width % Byte.SIZE == 0 && width <= Long.SIZE;
    return (value, bytes, at) -> {
      long small =
          scale == 0 && (value instanceof String || value instanceof Literal)
              ? digits(value.toString())
              : -1;
      if (wholeBytes && small >= 0 && Long.SIZE - Long.numberOfLeadingZeros(small) < width) {
        put(small, width / Byte.SIZE, bigEndian, bytes, at);
        return;
      }
      BigInteger number = small >= 0 ? BigInteger.valueOf(small) : numbers.unscaled(value, scale);
      if (number.bitLength() > width - (signed ? 1 : 0) || (!signed && number.signum() < 0)) {
        throw outOfRange();
      } else if (wholeBytes) {
        put(number.longValue(), width / Byte.SIZE, bigEndian, bytes, at);
        return;
      }
      for (int bit = 0; bit < width; bit++) {
        int place = skip + (bigEndian ? width - 1 - bit : bit);
        int mask = bigEndian ? 0x80 >> place % Byte.SIZE : 1 << place % Byte.SIZE;
        int index = at + place / Byte.SIZE;
        bytes[index] = (byte) (number.testBit(bit) ? bytes[index] | mask : bytes[index] & ~mask);
      }
    };
  }

  /** The value of a few plain digits, or -1 for any other text. */
  private static long digits(String text) {
    long value = text.length() > LONG_DIGITS ? -1 : 0;
    for (int i = 0; i < text.length() && value >= 0; i++) {
      int digit = text.charAt(i) - '0';
      value = digit < 0 || digit > 9 ? -1 : 10 * value + digit;
    }
    return value;
  }

  /** A number's digits, with zeros in front up to a width. */
  static String digits(BigInteger number, int width, boolean signed) {
    String digits =
        number.bitLength() < Long.SIZE - 1
            ? Long.toString(Math.abs(number.longValue()))
            : number.abs().toString();
    if (digits.length() > width || (!signed && number.signum() < 0)) {
      throw outOfRange();
    }
    return "0".repeat(width - digits.length()) + digits;
  }

  private static void packed(PackedType type, BigInteger number, byte[] bytes, int at) {
    String nibbles =
        (type.precision() % 2 == 0 ? "0" : "")
            + digits(number, type.precision(), type.signed())
            + (!type.signed() ? 'F' : number.signum() < 0 ? 'D' : 'C');
    System.arraycopy(HexFormat.of().parseHex(nibbles), 0, bytes, at, type.size());
  }

  private static void zoned(ZonedType type, BigInteger number, byte[] bytes, int at) {
    String digits = digits(number, type.precision(), type.sign() != ZonedType.Sign.NONE);
    boolean negative = number.signum() < 0;
    int first = at + (type.sign() == ZonedType.Sign.LEADING_SEPARATE ? 1 : 0);
    for (int i = 0; i < digits.length(); i++) {
      bytes[first + i] = (byte) (digits.charAt(i) | (type.ebcdic() ? 0xF0 : 0));
    }
    int signAt = type.leading() ? at : at + type.size() - 1;
    bytes[signAt] = (byte) signByte(type, bytes[signAt] & 0xF, negative);
  }

  /** The byte at the sign's place, which unless the sign is separate holds a digit too. */
  static int signByte(ZonedType type, int digit, boolean negative) {
    if (type.separate()) {
      return type.ebcdic() ? (negative ? 0x60 : 0x4E) : negative ? '-' : '+';
    } else if (type.sign() == ZonedType.Sign.NONE) {
      return (type.ebcdic() ? 0xF0 : '0') | digit;
    }
    return type.ebcdic() ? (negative ? 0xD0 : 0xC0) | digit : Editor.punched(digit, negative);
  }

  private static long half(double number) {
    long sign = Double.doubleToRawLongBits(number) >>> 63 << 15;
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? 0x7E00 : sign | 0x7C00;
    }
    int exponent = Math.max(-14, Math.getExponent(number));
    long bits =
        ((exponent + 14L) << 10) + (long) Math.rint(Math.scalb(Math.abs(number), 10 - exponent));
    if (bits >= 0x7C00 || (bits == 0 && number != 0)) {
      throw outOfRange();
    }
    return sign | bits;
  }

  private static long ibm(double number, int size) {
    int fractionBits = Byte.SIZE * (size - 1);
    long sign = Double.doubleToRawLongBits(number) >>> 63 << (fractionBits + 7);
    int exponent = Math.floorDiv(Math.getExponent(number), 4) + 1;
    long fraction = (long) Math.rint(Math.scalb(Math.abs(number), fractionBits - 4 * exponent));
    int carry = (int) (fraction >> fractionBits);
    if (number != 0 && (exponent + carry < -64 || exponent + carry > 63)) {
      throw outOfRange();
    }
    return number == 0
        ? sign
        : sign | (exponent + carry + 64L) << fractionBits | fraction >> (4 * carry);
  }
}
