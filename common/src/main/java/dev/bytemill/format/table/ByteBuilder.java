package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.simd.Words;
import java.math.BigDecimal;
import java.util.Arrays;

/** A growing buffer of output text, with the appends that rows need and no object per value. */
public final class ByteBuilder {
  private static final byte[] HEX = "0123456789abcdef".getBytes(US_ASCII);
  private static final int MAX_DIGITS = 19;
  private static final long[] POWERS = powersOfTen();

  /**
   * The three digits of each number below 1,000, the first in the lowest byte. With 1,024 entries,
   * a masked index needs no check.
   */
  private static final int[] THREE_DIGITS = threeDigits();

  private static final int EIGHT_DIGITS = 100_000_000;

  private byte[] bytes = new byte[256];
  private int size;

  public int size() {
    return size;
  }

  /** The buffer itself, of which the first {@link #size} bytes count. */
  public byte[] array() {
    return bytes;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /** Makes room for some more bytes. */
  public void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, Math.addExact(size, more)));
    }
  }

  public void add(int b) {
    reserve(1);
    bytes[size++] = (byte) b;
  }

  /** The lowest bytes of a number, the lowest first. */
  public void addLittleEndian(long value, int length) {
    reserve(Long.BYTES);
    Words.putLong(bytes, size, value);
    size += length;
  }

  public void add(byte[] source) {
    add(source, 0, source.length);
  }

  public void add(byte[] source, int offset, int length) {
    reserve(length);
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  public void add(String text) {
    add(text.getBytes(UTF_8));
  }

  public void addHex(byte[] source, int offset, int length) {
    reserve(2 * length);
    for (int i = offset; i < offset + length; i++) {
      bytes[size++] = HEX[source[i] >> 4 & 0xF];
      bytes[size++] = HEX[source[i] & 0xF];
    }
  }

  /** Bytes as ASCII, with a dot for each that cannot be printed. */
  public void addPrintable(byte[] source, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      add(source[i] >= ' ' && source[i] <= '~' ? source[i] : '.');
    }
  }

  /** A number in hex, padded with zeros to a width. */
  public void addHex(long value, int width) {
    int digits = Math.max(width, (Long.SIZE - Long.numberOfLeadingZeros(value) + 3) / 4);
    for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
      add(HEX[(int) (value >>> shift) & 0xF]);
    }
  }

  public void addLong(long value) {
    if (value < 0) {
      add('-');
    }
    addUnsigned(value < 0 ? -value : value);
  }

  public void addUnsigned(long value) {
    if (value >= 0 && value < 1000) {
      int missing = (int) (((value - 10) >>> 63) + ((value - 100) >>> 63));
      addLittleEndian(threeDigits(value) >>> (Byte.SIZE * missing), 3 - missing);
    } else if (value < 0) {
      long tens = (value >>> 1) / 5;
      addDigits(tens, digits(tens));
      addDigits(value - tens * 10, 1);
    } else {
      addDigits(value, digits(value));
    }
  }

  /** The number {@code unscaled / 10^scale}, with exactly {@code scale} decimals. */
  public void addDecimal(long unscaled, int scale) {
    if (scale == 0) {
      addLong(unscaled);
    } else if (scale >= MAX_DIGITS || unscaled == Long.MIN_VALUE) {
      add(BigDecimal.valueOf(unscaled, scale).toPlainString());
    } else {
      if (unscaled < 0) {
        add('-');
      }
      long magnitude = Math.abs(unscaled);
      addDigits(magnitude, Math.max(digits(magnitude), scale + 1));
      reserve(1);
      for (int i = size; i > size - scale; i--) {
        bytes[i] = bytes[i - 1];
      }
      bytes[size++ - scale] = '.';
    }
  }

  /** Some digits after a decimal point, without the zeros at their end; but at least one. */
  void addFraction(long value, int digits) {
    if (value == 0) {
      add('0');
      return;
    }
    addDigits(value, digits);
    while (bytes[size - 1] == '0') {
      size--;
    }
  }

  private static int digits(long value) {
    // 1233 / 4096 is just under log10(2), so the guess is right or one short.
    int guess = ((Long.SIZE - Long.numberOfLeadingZeros(value)) * 1233) >>> 12;
    return Math.max(1, value >= POWERS[guess] ? guess + 1 : guess);
  }

  private void addDigits(long value, int digits) {
    reserve(3 * Long.BYTES);
    if (digits <= Long.BYTES) {
      size = put(size, value, digits);
      return;
    }
    long high = value / EIGHT_DIGITS;
    int at = size;
    if (digits > 2 * Long.BYTES) {
      at =
          put(
              put(at, high / EIGHT_DIGITS, digits - 2 * Long.BYTES),
              high % EIGHT_DIGITS,
              Long.BYTES);
    } else {
      at = put(at, high, digits - Long.BYTES);
    }
    size = put(at, value - high * EIGHT_DIGITS, Long.BYTES);
  }

  /** Writes up to eight digits at an index, and gives the index after them. */
  private int put(int at, long value, int digits) {
    Words.putLong(bytes, at, eightDigits(value) >>> (Byte.SIZE * (Long.BYTES - digits)));
    return at + digits;
  }

  /**
   * The three parts are looked up side by side, which is twice as quick as a chain of divisions.
   */
  private static long eightDigits(long value) {
    long millions = (value * 140_737_489) >>> 47;
    long thousands = (value * 137_438_954) >>> 37;
    return threeDigits(millions) >>> 8
        | threeDigits(thousands - millions * 1000) << 16
        | threeDigits(value - thousands * 1000) << 40;
  }

  private static long threeDigits(long value) {
    return THREE_DIGITS[(int) value & (THREE_DIGITS.length - 1)];
  }

  private static int[] threeDigits() {
    int[] table = new int[1024];
    for (int i = 0; i < 1000; i++) {
      table[i] = ('0' + i / 100) | ('0' + i / 10 % 10) << 8 | ('0' + i % 10) << 16;
    }
    return table;
  }

  private static long[] powersOfTen() {
    long[] powers = new long[MAX_DIGITS];
    powers[0] = 1;
    for (int i = 1; i < powers.length; i++) {
      powers[i] = 10 * powers[i - 1];
    }
    return powers;
  }
}
